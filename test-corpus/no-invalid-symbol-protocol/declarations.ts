export class Connection {
  async [Symbol.dispose](): Promise<void> {} // expect
}
export class Feed {
  async *[Symbol.iterator](): AsyncGenerator<string> {} // expect
}

export abstract class Source<T> {
  abstract [Symbol.iterator](): Iterator<T>;
  declare readonly [Symbol.toStringTag]: string;
}
export declare class Ambient {
  [Symbol.iterator](): Iterator<number>;
  [Symbol.toPrimitive](hint: string): string;
}
export class Overloaded {
  [Symbol.toPrimitive](hint: "number"): number;
  [Symbol.toPrimitive](hint: string): string | number;
  [Symbol.toPrimitive](hint: string) { return hint === "number" ? 1 : "one"; }
}
export class Wrapper<T> {
  constructor(private readonly inner: Iterable<T>) {}
  [Symbol.iterator]() { return this.inner[Symbol.iterator](); }
  [Symbol.asyncDispose]() { return Promise.resolve(); }
}
