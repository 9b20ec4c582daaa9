import assert from 'node:assert/strict';

class Cursor {
  constructor(pages) {
    this.pages = pages;
  }

  async *['Symbol.asyncIterator']() { // expect
    for (const page of this.pages) yield* page;
  }
}

const rows = [];
for await (const row of new Cursor([[1, 2], [3]])) rows.push(row);
assert.deepEqual(rows, [1, 2, 3]);
