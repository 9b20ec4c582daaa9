'use strict';
const assert = require('node:assert/strict');
const { inspect } = require('node:util');

const kInspect = Symbol('nodejs.util.inspect.custom'); // expect

function Secret(value) {
  this.value = value;
}

Secret.prototype[kInspect] = function () {
  return 'Secret(hidden)';
};

assert.equal(inspect(new Secret('swordfish')), 'Secret(hidden)');
