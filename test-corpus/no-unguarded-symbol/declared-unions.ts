import { assertString, isString, type EventName, type Issue } from "./key-types";

export const channel = (event: EventName) => "on:" + (event as string); // expect
export const where = (issue: Issue) => issue.path.join("."); // expect
export const destructured = ({ path }: Issue) => path.join("."); // expect
export const rest = (...parts: Array<string | symbol>) => parts.join(":"); // expect
export const notNumber = (key: PropertyKey) => (typeof key === "number" ? "index" : `${key as any}`); // expect
export const generic = <K extends PropertyKey>(key: K) => `${key as string}`; // expect
export function logged(_target: object, method: string | symbol) {
  console.log(`calling ${method as string}`); // expect
}
export class Registry {
  #entries = new Map<EventName, number>();
  constructor(private readonly name: EventName) {}
  title() { return `registry ${this.name as string}`; } // expect
  list() { return [...this.#entries.keys()].join(", "); } // expect
  counts() { return [...this.#entries.values()].join(", "); }
  safeTitle() { return typeof this.name === "string" ? `registry ${this.name}` : "registry"; }
}
export const handler: ProxyHandler<object> = {
  get: (_target, name: string) => name.toUpperCase(), // expect
};

export const code = (issue: Issue) => `${issue.code} at depth ${issue.path.length}`;
export const mapped = (issue: Issue) => issue.path.map((part) => String(part)).join(".");
export const predicate = (event: EventName) => (isString(event) ? event.trim() : "");
export const filtered = (issue: Issue) => issue.path.filter(isString).join(".");
export const allText = (issue: Issue) => (issue.path.every(isString) ? issue.path.join(".") : "");
export const excluded = (key: Exclude<PropertyKey, symbol>) => `${key}`;
export const extracted = <T>(key: Extract<keyof T, string>) => `${key}`;
export const ownNames = (key: keyof Issue) => `${key}`;
export function asserted(event: EventName) {
  assertString(event);
  return `on:${event}`;
}
export function thrown(event: EventName) {
  if (typeof event === "symbol") throw new TypeError("symbols have no channel");
  return `on:${event}`;
}
const ALL = Symbol("all");
export const sentinel = (topic: string | typeof ALL) => (topic === ALL ? "*" : `topic:${topic}`);
