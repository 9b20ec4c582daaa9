'use strict';
const assert = require('node:assert/strict');

const kDrain = Symbol('drain');

function Emitter(limit) {
  this.limit = limit;
  this.listeners = new Map();
  this.warnings = [];
}

Emitter.prototype.on = function (event, listener) {
  const list = this.listeners.get(event) || [];
  this.listeners.set(event, list.concat(listener));
  if (list.length >= this.limit) {
    this.warnings.push('too many listeners for ' + String(event));
  }
};

Emitter.prototype.whenDrained = function (listener) {
  this.on(kDrain, listener);
};

const emitter = new Emitter(1);
emitter.whenDrained(() => {});
emitter.whenDrained(() => {});
assert.equal(emitter.warnings.length, 1);
