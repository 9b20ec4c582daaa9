export type Token = string | Symbol; // expect
export const services = new Map<Symbol, unknown>(); // expect
export function inject(token: Symbol) {} // expect
export const create = (): Symbol => Symbol("token"); // expect
export interface Provider { tokens: Symbol[] } // expect

export type Factory = typeof Symbol;
export type Iterate = (typeof Symbol)["iterator"];
export interface Listed { [Symbol.iterator](): Iterator<symbol> }
export type Generic<Symbol> = Symbol[];
