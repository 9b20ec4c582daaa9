'use strict';
const assert = require('node:assert/strict');

function HeaderList(fields) {
  this.fields = fields;
}

HeaderList.prototype.entries = function () {
  return Object.entries(this.fields);
};

HeaderList.prototype[Symbol.iterator] = function () {
  return Object.entries(this.fields).values();
};

assert.equal(new Map(new HeaderList({ accept: '*/*' })).get('accept'), '*/*');
