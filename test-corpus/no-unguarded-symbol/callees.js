import { format } from "./callees-helper.js";

export function announce(topic) {
  console.log(`now on ${topic}`);
}
export function throughHelper(prefix, topic) {
  return format(prefix, topic);
}
export const shout = (word) => word.toUpperCase();
export function path(root, step) {
  return [root, step].join("/");
}
export function joinAll(steps) {
  return steps.join("/");
}
export function send(port, body) {
  port.postMessage({ body });
}
export function validated(name, options) {
  if (!options) throw new TypeError("no options");
  if (name == null) return "";
  return "#" + name;
}
export class Registry {
  entries = new Map();
  constructor(name) {
    this.title = `registry ${name}`;
  }
  find(token) {
    const entry = this.entries.get(token);
    if (!entry) throw new Error(`nothing for ${token}`);
    return entry;
  }
  has(token) {
    return this.entries.has(token);
  }
  open(token) {
    return this.find(token).open();
  }
}

export function checked(topic) {
  return typeof topic === "symbol" ? topic.description : `${topic}`;
}
export function converted(topic) {
  topic = String(topic);
  return `${topic}`;
}
export function byPredicate(topic, isText) {
  return isText(topic) ? topic.trim() : "";
}
export function byKind(kind, value) {
  if (kind === "marker") return "marker";
  return value.trim();
}
export function byCount(value) {
  return arguments.length > 1 ? `${value}` : "";
}
export function attempted(value) {
  try {
    const text = `${value}`;
    const trimmed = text.trim();
    return trimmed;
  } catch {
    return "";
  }
}
export const ALL = Symbol("all");
export function unlessAll(topic) {
  return topic === ALL ? "*" : `${topic}`;
}
const special = new Set([ALL]);
export function unlessSpecial(topic) {
  return special.has(topic) ? "*" : `${topic}`;
}
export function again(topic, times) {
  return times > 0 ? again(topic, times - 1) : topic;
}
export function eachKey(table, visit) {
  for (const key of Reflect.ownKeys(table)) visit(key);
}
export function labelled(topic) {
  const label = topic ?? "none";
  return `${label}`;
}
export const byOption = ({ topic }) => `${topic}`;
const isNil = (value) => value == null;
export const unlessNil = (topic) => (isNil(topic) ? "" : topic.trim());
const isSymbol = (value) => typeof value === "symbol";
export const unlessSymbol = (topic) => (isSymbol(topic) ? "" : topic.trim());
export class Inherits extends Registry {}
export class Forwards extends Registry {
  constructor(size, name) {
    super(name);
  }
}
