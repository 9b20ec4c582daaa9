"use strict";
const { kOpen, kClose, kHalfOpen, kShut = Symbol("shut"), kClosed: kDone, Mode } = require("./closed-table.cjs");
const spread = require("./spread-table.cjs");
const { kHead, kTail, kLength, kMiddle } = require("./assigned-exports.cjs");
const compiled = require("./tsc-output.cjs");
const { kTwo } = require("./extended-exports.cjs");
const named = (object) => !Object.hasOwn(object, "undefined");

check(() => named({ [kClose]: 1 })); // expect
check(() => named({ [kLength]() {} })); // expect
check(() => named({ [Mode.append]: 1 })); // expect
check(() => named({ [spread.kMissing]: 1 })); // expect
check(() => named({ [compiled.kSzie]: 1 })); // expect
check(() => named({ [compiled.Colour.Blue]: 1 })); // expect
check(() => named({ [require("./closed-table.cjs").kOpened]: 1 })); // expect
check(() => named(Object.defineProperty({}, kClose, { value: 1 }))); // expect
check(() => { const box = {}; Reflect.set(box, kLength, 1); return named(box); }); // expect
check(() => named(new (class { [kLength] = 0; })())); // expect
check(() => kClose in { [kDone]: 1 }); // expect
check(() => { const { [kClose]: value } = { [kDone]: 1 }; return value === 1; }); // expect
check(() => named({ [Symbol.Iterator]() {} })); // expect
check(() => named({ [Symbol.asynciterator]() {} })); // expect
check(() => named({ [Symbol.toPrimative]() {} })); // expect
check(() => {
  const box = { [kSoon]: 1 }; // expect
  var kSoon = Symbol("soon");
  return named(box);
});
check(() => {
  class Early { [kSoon]() {} } // expect
  const kSoon = Symbol("soon");
  return Early;
});
check(() => {
  let kNever;
  return named({ [kNever]: 1 }); // expect
});

check(() => named({ [kOpen]: 1, [kShut]: 2, [kDone]: 3, [kHead]: 4, [kTail]: 5, [kTwo]: 6, [Mode.read]: 7 }));
check(() => named({ [spread.kOpen]: 1, [spread.kExtra]: 2, [compiled.kSize]: 3, [compiled.Colour.Red]: 4 }));
check(() => named({ [kHalfOpen ?? kDone]: 1, [Symbol.vendorHook || "@@vendorHook"]: 2 }));
check(() => named(kHalfOpen ? { [kHalfOpen]: 1 } : {}));
check(() => named(typeof Symbol.vendorHook === "symbol" ? { [Symbol.vendorHook]: 1 } : {}));
check(() => { const box = {}; if (kMiddle !== undefined) box[kMiddle] = 1; return named(box); });
check(() => { const keys = {}; keys.late = Symbol("late"); return named({ [keys.late]: 1 }); });
check(() => { const keys = {}; for (const name of ["a"]) keys[name] = Symbol(name); return named({ [keys.a]: 1 }); });
check(() => { const keys = { a: "a" }; Object.assign(keys, { b: "b" }); return named({ [keys.b]: 1 }); });
check(() => { const keys = { a: "a" }; const add = (table) => { table.b = "b"; }; add(keys); return named({ [keys.b]: 1 }); });
check(() => { const keys = { a: "a", add() { this.b = "b"; } }; keys.add(); return named({ [keys.b]: 1 }); });
check(() => { const keys = { a: "a" }, same = keys; same.b = "b"; return named({ [keys.b]: 1 }); });
check(() => { const keys = { __proto__: { b: "b" }, a: "a" }; return named({ [keys.b]: 1 }); });
check(() => { const keys = { get b() { return "b"; } }; return named({ [keys.b]: 1 }); });
check(() => { const keys = new Proxy({}, { get: (_, name) => name }); return named({ [keys.b]: 1 }); });
check(() => { class Late { [kOpen] = { [kSoon]: 1 }; } const kSoon = Symbol("soon"); return named(new Late()[kOpen]); });
check(() => { let key; const setUp = () => { key = Symbol("key"); }; setUp(); return named({ [key]: 1 }); });
check(() => { let key; try { key = Symbol.for("key"); } catch { key = "key"; } return named({ [key]: 1 }); });
check(() => { let key; const box = {}; for (key in { a: 1 }) box[key] = 1; return named(box); });
check(() => { const box = {}; for (var at = 0, last; at < 2; at++) { if (at > 0) box[last] = at; last = "k" + at; } return named(box); });
