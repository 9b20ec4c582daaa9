"use strict";
const { SHARED, PRIVATE, tokenFor } = require("./tokens.cjs");
const owners = new WeakMap();

check(() => owners.set(SHARED, 1)); // expect
check(() => owners.set(tokenFor(process.platform), 1)); // expect
check(() => new WeakMap([[PRIVATE, 1], [SHARED, 2]])); // expect
check(() => new WeakSet().add(PRIVATE).add(SHARED)); // expect
check(() => new globalThis.WeakRef(SHARED)); // expect
check(() => new FinalizationRegistry(() => {}).register({}, 1, SHARED)); // expect
check(() => {
  class Scope {
    #seen = new WeakSet();
    enter() { this.#seen.add(SHARED); } // expect
  }
  new Scope().enter();
});
check(() => {
  class Scope {
    constructor() { this.values = new WeakMap(); }
    enter() { this.values.set(SHARED, 1); } // expect
  }
  new Scope().enter();
});

check(() => owners.set(PRIVATE, SHARED));
check(() => owners.set(Object(SHARED), 1));
check(() => owners.set({ [SHARED]: 1 }, 1));
check(() => new WeakMap([[PRIVATE, SHARED]]));
check(() => new WeakRef(Symbol.asyncIterator));
check(() => new Set([SHARED]).add(SHARED));
check(() => new FinalizationRegistry(() => {}).register({}, SHARED));
check(() => { const WeakMap = Map; return new WeakMap().set(SHARED, 1); });
check(() => { let store = new WeakMap(); store = new Map(); return store.set(SHARED, 1); });
check(() => { const key = SHARED; return (Symbol.keyFor(key) === undefined ? owners : new Map()).set(key, 1); });
