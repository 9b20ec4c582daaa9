// Instances that stand on the right of `instanceof`.
export class MultipleOf { constructor(n) { this.n = n; } [Symbol.hasInstance](x) { return x % this.n === 0; } }
class Even { [Symbol.hasInstance](x) { return x % 2 === 0; } }
const even = new Even();
export const isEven = (x) => x instanceof even;
class Named { [Symbol.hasInstance](x) { return x.kind === this.name; } } // expect
export const isNamed = (x) => x instanceof Named;

// Tables about members.
export const writable = { sort: true, [Symbol.iterator]: true };
export const extended = { list: { ...writable, [Symbol.asyncIterator]: "never" }, set: { [Symbol.iterator]: { since: 6 } } };
const seen = {};
seen[Symbol.iterator] = true;
export const items = { size: 2, [Symbol.iterator]: [1, 2] }; // expect
export const cursor = { size: 2, [Symbol.iterator]: { next: () => ({ done: true }) } }; // expect
export const spread = [...{ length: 0, [Symbol.iterator]: true }]; // expect
