declare global {
  interface SymbolConstructor {
    readonly equals: unique symbol;
  }
}
(Symbol as any).hashCode ??= Symbol("hashCode");

export class Point {
  [Symbol.equals]() {}
  [(Symbol as any).hashCode]() {}
  [Symbol.asyncDispose]() {}
  [(Symbol as any).disposeAsync]() {} // expect
}
