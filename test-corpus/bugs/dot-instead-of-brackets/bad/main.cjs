'use strict';
const assert = require('node:assert/strict');
const { kDestroyed, kPending } = require('./symbols.cjs');

class Agent {
  constructor() {
    this[kDestroyed] = false;
    this[kPending] = [];
  }

  destroy() {
    this[kDestroyed] = true;
  }

  dispatch(request) {
    if (this.kDestroyed) return false; // expect
    return this[kPending].push(request) > 0;
  }
}

const agent = new Agent();
agent.destroy();
assert.equal(agent.dispatch('GET /'), false);
