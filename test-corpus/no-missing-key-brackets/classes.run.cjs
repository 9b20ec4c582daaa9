"use strict";
const { kSocket, kPaused } = require("./keys.cjs");
const symbols = require("./keys.cjs");
const kFlush = Symbol("flush");
const size = Symbol("size");

check(() => {
  class Client {
    constructor() { this[kPaused] = false; }
    pause() { this.kPaused = true; } // expect
  }
  const client = new Client();
  client.pause();
  return client[kPaused];
});
check(() => {
  class Writer {
    kFlush() {} // expect
    end() { this[kFlush](); }
  }
  new Writer().end();
});
check(() => ({ [kSocket]: 1 })?.kSocket === 1); // expect
check(() => ({ [kSocket]: 1 })["kSocket"] === 1); // expect
check(() => Object.hasOwn({ [kSocket]: 1 }, "kSocket")); // expect
check(() => Object.defineProperty({}, "kSocket", { value: 1 })[kSocket] === 1); // expect
check(() => { const client = { [kPaused]: true }; delete client.kPaused; return !client[kPaused]; }); // expect

check(() => ({ [kSocket]: 1 })[symbols.kSocket] === 1);
check(() => { const internals = { kFlush, kSocket: kSocket }; return internals.kFlush === kFlush; });
check(() => { class Writer { static kFlush = kFlush; } return Writer.kFlush === kFlush; });
check(() => { class Writer { static get kFlush() { return kFlush; } } return Writer.kFlush === kFlush; });
check(() => Object.defineProperty({}, "kFlush", { value: kFlush }));
check(() => { class Bag { [size] = 1; get size() { return this[size]; } } return new Bag().size === new Set([1]).size; });
