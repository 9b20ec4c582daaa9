export const tagged = { [Symbol.for]: true }; // expect
export const hidden = { [Symbol]: true }; // expect
export const store = (cache, value) => (cache[Math.random] = value); // expect

export const called = { [Symbol.for("tag")]: true, [Math.PI]: "pi" };
export const typeNames = { [String]: "string", [Symbol]: "symbol" };
