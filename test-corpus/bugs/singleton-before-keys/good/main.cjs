'use strict';
const assert = require('node:assert/strict');

function Registry() {
  this[kEntries] = new Map();
}

Registry.prototype.size = function () {
  return this[kEntries].size;
};

var kEntries = Symbol('entries');
Registry.empty = Object.create(Registry.prototype);
Registry.empty[kEntries] = new Map();

assert.equal(Registry.empty.size(), 0);
