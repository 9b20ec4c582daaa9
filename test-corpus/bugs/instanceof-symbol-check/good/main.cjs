'use strict';
const assert = require('node:assert/strict');

function formatKey(key) {
  if (typeof key === 'symbol') return `[${key.description}]`;
  return JSON.stringify(key);
}

const keys = Reflect.ownKeys({ id: 1, [Symbol('meta')]: 2 });
assert.deepEqual(keys.map(formatKey), ['"id"', '[meta]']);
