import assert from 'node:assert/strict';

class Money {
  #cents;

  constructor(cents) {
    this.#cents = cents;
  }

  [Symbol.toPrimative](hint) { // expect
    return hint === 'string' ? `$${this.#cents / 100}` : this.#cents;
  }
}

assert.equal(new Money(250) + new Money(100), 350);
