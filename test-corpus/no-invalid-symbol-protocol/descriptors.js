export class List {}
Object.defineProperties(List.prototype, {
  [Symbol.iterator]: { value: Array.prototype[Symbol.iterator], configurable: true },
  [Symbol.toStringTag]: { value: "List" },
});
export const bare = Object.create(null, { [Symbol.iterator]: { value: "none" } }); // expect
