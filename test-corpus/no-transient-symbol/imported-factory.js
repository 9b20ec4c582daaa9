import { USER, createToken, sharedToken } from "./token-factory.js";

const services = new Map();
const SESSION = createToken("session");
services.set(SESSION, {});

export const lost = () => services.get(createToken("user")); // expect
export const neverRemoved = () => services.delete(createToken("user")); // expect
export class Widget { get [createToken("id")]() { return 1; } } // expect

export const found = () => [services.get(USER), services.get(SESSION), services.get(sharedToken("user"))];
export const withDefault = (settings) => settings.get("key", createToken("missing"));
export const supportsSymbols = () => typeof Symbol === "function" && typeof Symbol("probe") === "symbol";
export function mixin(Base) {
  const kCount = Symbol("count");
  return class extends Base { [kCount] = 0; next() { return ++this[kCount]; } };
}
