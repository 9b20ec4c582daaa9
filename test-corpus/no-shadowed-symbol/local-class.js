class Symbol {
  constructor(name) { this.name = name; }
}

export class Scope {
  names = [new Symbol("x")];
  *[Symbol.iterator]() { yield* this.names; } // expect
  get [globalThis.Symbol.toStringTag]() { return "Scope"; }
}
export const isIterable = (value) => Symbol.iterator in value; // expect
