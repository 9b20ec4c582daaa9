import assert from 'node:assert/strict';

function connection() {
  const key = Symbol('app.connection');
  if (!(key in globalThis)) { // expect
    globalThis[key] = { openedAt: process.hrtime.bigint() };
  }
  return globalThis[key];
}

assert.equal(connection(), connection());
