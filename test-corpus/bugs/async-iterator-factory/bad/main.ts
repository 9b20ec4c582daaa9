import assert from 'node:assert/strict';

class Subscription {
  constructor(private readonly backlog: string[]) {}

  async [Symbol.asyncIterator]() { // expect
    return {
      next: async () => ({ done: this.backlog.length === 0, value: this.backlog.shift() }),
    };
  }
}

async function main() {
  const seen: unknown[] = [];
  for await (const message of new Subscription(['a', 'b']) as any) seen.push(message);
  assert.deepEqual(seen, ['a', 'b']);
}

main();
