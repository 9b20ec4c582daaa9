"use strict";
const stored = { [Symbol.for("id")]: 1 };
const fresh = (name) => Symbol(name);
const interned = (name) => Symbol.for(name);

check(() => stored[Symbol("id")] === 1); // expect
check(() => stored?.[fresh("id")] === 1); // expect
check(() => Object.hasOwn(stored, Symbol("id"))); // expect
check(() => Reflect.has(stored, Symbol("id"))); // expect
check(() => stored.hasOwnProperty(Symbol("id"))); // expect
check(() => { const { [Symbol("id")]: id } = stored; return id === 1; }); // expect
check(() => Object.getOwnPropertySymbols(stored).includes(Symbol("id"))); // expect
check(() => new Set(Object.getOwnPropertySymbols(stored)).has(Symbol("id"))); // expect
check(() => !(Reflect.ownKeys(stored)[0] !== Symbol("id"))); // expect
check(() => { const key = Symbol("id"); return key in stored; }); // expect
check(() => Object.is(Reflect.ownKeys(stored)[0], Symbol("id"))); // expect

check(() => stored[interned("id")] === 1);
check(() => Reflect.ownKeys(stored)[0].toString() === Symbol("id").toString());
check(() => typeof Symbol("probe") === "symbol");
check(() => { const key = Symbol("id"), box = {}; box[key] = 1; return box[key] === 1; });
check(() => { const key = Symbol("id"), box = { [key]: 1 }; return key in box; });
check(() => { const key = fresh("id"), seen = new Set([key]); return seen.has(key); });
check(() => { const none = Symbol("none"), { missing = none } = stored; return missing === none; });
check(() => { const none = Symbol("none"); return (stored.missing ?? none) === none; });
check(() => { const none = Symbol("none"); let last = none; return last === none; });
check(() => { const stop = Symbol("stop"); try { throw stop; } catch (thrown) { return thrown === stop; } });
check(async () => { const late = Symbol("late"); return (await Promise.race([late])) === late; });
check(() => {
  const known = new Map();
  const once = (name) => { if (!known.has(name)) known.set(name, Symbol(name)); return known.get(name); };
  return { [once("id")]: 1 }[once("id")] === 1;
});
check(() => {
  let made;
  const lazy = () => (made ??= Symbol("id"));
  return lazy() === lazy();
});
check(() => {
  const borrow = (self, method) => { const slot = Symbol(); self[slot] = method; const result = self[slot](); delete self[slot]; return result; };
  return borrow({}, () => true);
});
