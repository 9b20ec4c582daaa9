"use strict";
const drain = async (source) => { for await (const item of source) void item; };
const first = (source) => { for (const item of source) return item; };

check(() => [...{ [Symbol.iterator]: [1, 2].values() }]); // expect
check(() => [...{ async [Symbol.iterator]() { return [1].values(); } }]); // expect
check(() => first({ [Symbol.iterator]: async function* () { yield 1; } }) === 1); // expect
check(() => [...{ [Symbol.iterator]() {} }]); // expect
check(() => [...{ [Symbol.iterator]: () => new Set([1]) }]); // expect
check(() => [...{ [Symbol.iterator]: () => Object.keys(process.versions) }]); // expect
check(() => [...{ [Symbol.iterator]: () => ({ value: 1, done: true }) }]); // expect
check(() => [...{ [Symbol.iterator]: () => ({ next() {} }) }]); // expect
check(() => first({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: () => true }) })); // expect
check(() => drain({ [Symbol.asyncIterator]: async () => ({ next: async () => ({ done: true }) }) })); // expect
check(() => {
  class Bag {
    items = [1];
    [Symbol.iterator]() { return this.items; } // expect
  }
  return [...new Bag()];
});
check(() => {
  function Queue() {}
  Queue.prototype[Symbol.iterator] = async function* () { yield 1; }; // expect
  return first(new Queue()) === 1;
});
check(() => {
  class Pages { [Symbol.iterator]() { return this; } } // expect
  return [...new Pages()];
});

check(() => [...{ [Symbol.iterator]: function* () { yield 1; } }]);
check(() => [...{ length: 0, [Symbol.iterator]: Array.prototype[Symbol.iterator] }]);
check(() => [...{ get [Symbol.iterator]() { return () => [1].values(); } }]);
check(() => [...{ [Symbol.iterator]: () => new Set([1])[Symbol.iterator]() }]);
check(() => [...{ [Symbol.iterator]: () => new Map().entries() }]);
check(() => [...{ [Symbol.iterator]: () => "aa".matchAll(/a/g) }]);
check(() => [...{ *walk() { yield 1; }, [Symbol.iterator]() { return this.walk(); } }]);
check(() => [...{ *[Symbol.iterator]() { return [1]; } }]);
check(() => [...{ [Symbol.iterator]() { const cursor = {}; cursor.next = () => ({ done: true }); return cursor; } }]);
check(() => first({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: (value) => ({ value, done: true }) }) }));
check(() => drain({ [Symbol.asyncIterator]: () => ({ next: async () => ({ done: true }) }) }));
check(() => { class Base { next() { return { done: true }; } } class Pages extends Base { [Symbol.iterator]() { return this; } } return [...new Pages()]; });
check(() => { class Base { [Symbol.iterator]() { return this; } } class Pages extends Base { next() { return { done: true }; } } return [...new Pages()]; });
check(() => { function Cursor() {} Cursor.prototype.next = () => ({ done: true }); return [...{ [Symbol.iterator]: () => new Cursor() }]; });
check(() => { class Suit { static *[Symbol.iterator]() { yield "clubs"; } } return [...Suit]; });
check(() => { class Abstract { [Symbol.iterator]() { throw new Error("not implemented"); } } return Abstract; });
check(() => { const keyboard = { next() {}, return() {} }; keyboard.return(); });
