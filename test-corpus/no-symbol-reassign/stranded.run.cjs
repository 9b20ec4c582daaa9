"use strict";

check(() => {
  class Cache { static slot = Symbol("slot"); }
  const box = { [Cache.slot]: 1 };
  Cache.slot = Symbol("slot"); // expect
  return box[Cache.slot] === 1;
});
check(() => {
  let kOwner;
  function install() {
    kOwner = Symbol("owner"); // expect
  }
  install();
  const box = { [kOwner]: 1 };
  install();
  return box[kOwner] === 1;
});
check(() => {
  let key = Symbol.for("app.v1");
  const box = Object.defineProperty({}, key, { value: 1 });
  if (process.pid) key = Symbol.for("app.v2"); // expect
  return key in box;
});

check(() => {
  let kOwner;
  const install = () => { if (!kOwner) kOwner = Symbol("owner"); };
  install();
  const box = { [kOwner]: 1 };
  install();
  return box[kOwner] === 1;
});
check(() => {
  const keys = {};
  const install = () => { keys.owner = keys.owner || Symbol("owner"); };
  install();
  const box = { [keys.owner]: 1 };
  install();
  return box[keys.owner] === 1;
});
check(() => {
  const box = { [Symbol.for("a")]: 1, [Symbol.for("b")]: 2 };
  let key, total = 0;
  for (key of Object.getOwnPropertySymbols(box)) total += box[key];
  return total === 3;
});
check(() => {
  const IDLE = Symbol("idle"), BUSY = Symbol("busy");
  const labels = { [IDLE]: "idle", [BUSY]: "busy" };
  let state = IDLE;
  const before = labels[state];
  state = BUSY;
  return before !== labels[state];
});
check(() => {
  const box = {};
  function add(value) { const key = Symbol("entry"); box[key] = value; return key; }
  return box[add(1)] + box[add(2)] === 3;
});
