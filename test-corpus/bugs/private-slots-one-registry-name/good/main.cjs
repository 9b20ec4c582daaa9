'use strict';
const assert = require('node:assert/strict');

const slot = (name) => Symbol.for(`pool.${name}`);
const kIdle = slot('idle');
const kBusy = slot('busy');

class Pool {
  [kIdle] = ['a', 'b'];
  [kBusy] = [];

  acquire() {
    const worker = this[kIdle].pop();
    this[kBusy].push(worker);
    return worker;
  }
}

assert.equal(new Pool().acquire(), 'b');
