'use strict';
const assert = require('node:assert/strict');

function HeaderList(fields) {
  this.fields = fields;
}

HeaderList.prototype.entries = function () {
  return Object.entries(this.fields);
};

HeaderList.prototype[Symbol.iterator] = function () { // expect
  return Object.entries(this.fields); // expect
};

assert.equal(new Map(new HeaderList({ accept: '*/*' })).get('accept'), '*/*');
