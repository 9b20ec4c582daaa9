"use strict";
const stop = (iterable) => { for (const _ of iterable) break; };
const wrap = (iterator) => ({ [Symbol.iterator]: () => iterator });
const items = ["a", "b"];
const isWhole = (iterable) => [...iterable].length === items.length;
class Base { [Symbol.iterator]() { return this; } }
class Delegating { [Symbol.iterator]() { return items.values(); } }

check(() => stop(new (class extends Base { next() { return {}; } return() {} })())); // expect
check(() => stop(new (class extends Base { next() { return {}; } return() { return {}; } })()));
check(() => stop(new (class extends Delegating { next() {} return() {} })()));
check(() => stop(wrap({ next: () => ({ done: false }), return() {} }))); // expect
check(() => stop(wrap(new (class { next() { return { done: false }; } return() {} })()))); // expect
check(() => new (class { next() { return { done: false }; } call() {} return() {} })().return());
check(() => { try { const probe = { next: () => ({ done: false }), return() {} }; stop(wrap(probe)); stop(wrap(probe)); } catch {} });
check(() => ({ next: (value) => value, return() {} }).return());

check(() => isWhole({ [Symbol.iterator]() { let at = 0; return { next: () => ({ value: items[at++], done: at >= items.length }) }; } })); // expect
check(() => isWhole({ [Symbol.iterator]() { let at = 0; return { next: () => ({ value: items[at++], done: at > items.length }) }; } }));
check(() => isWhole({ [Symbol.iterator]() { let at = 0; return { next: () => ({ done: at >= items.length, value: items[at++] }) }; } }));
check(() => isWhole({ [Symbol.iterator]() { let at = 0; return { next: () => ({ done: at === items.length - 1, value: items[at++] }) }; } })); // expect
check(() => isWhole({ [Symbol.iterator]() { let at = -1; return { next: () => ({ value: items[++at], done: at === items.length }) }; } }));
check(() => isWhole({ [Symbol.iterator]() { let at = 0; return { next() { const value = items[at]; at += 1; return { value, done: at === items.length }; } }; } })); // expect
check(() => isWhole({ [Symbol.iterator]() { let at = 0; return { next() { const done = at === items.length; return { value: items[at++], done }; } }; } }));
check(() => isWhole({ [Symbol.iterator]() { const left = [...items]; return { next: () => ({ value: left.shift(), done: !left.length }) }; } })); // expect
check(() => isWhole({ [Symbol.iterator]() { const left = [...items]; return { next: () => ({ done: left.length === 0, value: left.pop() }) }; } }));
