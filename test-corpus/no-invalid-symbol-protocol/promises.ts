async function open() { return (async function* () { yield 1; })(); }

export class Feed {
  async close() {}
  [Symbol.dispose](): Promise<void> { return this.close(); } // expect
  [Symbol.asyncIterator]() { return open(); } // expect
  [Symbol.iterator]() { return Promise.resolve([1].values()); } // expect
}

export class Both {
  async close() {}
  [Symbol.dispose]() { return this.close(); }
  [Symbol.asyncDispose]() { return this.close(); }
}

class Lease {
  async [Symbol.asyncDispose]() {}
}

export async function migrate(unknown) {
  using wrong = new Lease(); // expect
  await using right = new Lease();
  using both = new Both();
  using other = unknown;
}

export const nothingToClose = { [Symbol.dispose]: () => Promise.resolve() };
