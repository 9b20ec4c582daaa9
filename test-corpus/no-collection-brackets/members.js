import { tag } from "not-installed";

const kOwner = Symbol("owner");
const prices = new Map();

export const real = [prices["size"], prices[Symbol.iterator], prices[kOwner], prices[tag], "union" in new Set()];
export const invoke = (method, ...rest) => prices[method](...rest);
export const borrow = (method) => prices[method].bind(prices);
export function observe(methods, notify) {
  for (const method of methods) {
    const original = prices[method];
    prices[method] = (...rest) => notify(original, rest);
  }
}
export function extras() {
  const copy = {};
  for (const name in prices) copy[name] = prices[name];
  Object.keys(prices).forEach((name) => (copy[name] = prices[name]));
  return copy;
}
export const watched = new Proxy(prices, { get: (target, name) => prices[name] });

class Registry extends Map {}
export const registered = (name) => new Registry()[name];
export const either = (plain, name) => (plain ? {} : new Map())[name];

const pick = (object, name) => object[name];
export const size = (name) => pick(prices, name);

/** @type {Map<string, number>} */
const misdescribed = Object.create(null);
export const stale = (name) => misdescribed[name];

export function tally(words) {
  const counts = new Map();
  for (const word of words) counts[word] = word in counts ? counts[word] + 1 : 1;
  return Object.keys(counts).map((word) => counts[word]);
}
export class Labels {
  byType = new Map();
  add(type, label) { this.byType[type] = label; }
}

/** @param {Map<string, object>} models */
export const modelOf = (models, name) => models[name];
