'use strict';
const assert = require('node:assert/strict');

function Registry() {
  this[kEntries] = new Map();
}

Registry.prototype.size = function () {
  return this[kEntries].size;
};

Registry.empty = Object.create(Registry.prototype);
Registry.empty[kEntries] = new Map(); // expect

var kEntries = Symbol('entries');

assert.equal(Registry.empty.size(), 0);
