import assert from 'node:assert/strict';

function connection() {
  const key = Symbol.for('app.connection');
  if (!(key in globalThis)) {
    globalThis[key] = { openedAt: process.hrtime.bigint() };
  }
  return globalThis[key];
}

assert.equal(connection(), connection());
