export const isBoxed = (value: unknown): value is Symbol => typeof value === "object" && value instanceof Symbol;
export const unbox = (boxed: Symbol) => boxed.valueOf();
export const boxed: Symbol = Object(Symbol()), prototype: Symbol = Symbol.prototype;
export type Members = keyof Symbol | Symbol["description"];
export namespace Linker { export class Symbol { address = 0; } }
export namespace Linker { export const addressOf = (entry: Symbol) => entry.address; }

// A mention of "symbol" in a comment or a message is no test.
export const check = (value: unknown) => (value instanceof Symbol ? "symbol" : "other"); // expect
export function isSymbolObject(value: unknown): value is Symbol { return value instanceof Symbol; }
