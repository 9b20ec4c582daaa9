var hoisted = Symbol("hoisted"); // expect
export let registered = Symbol.for("app.registered"); // expect
const frozen = Object.freeze({ id: Symbol("id") }); // expect
const { tail } = { tail: Symbol("tail") }; // expect
const { for: intern } = Symbol;
const interned = intern("app.interned"); // expect
function token(name: string) { return Symbol(name); }
const service = token("service"); // expect
namespace Keys {
  export let open = Symbol("open"); // expect
  export const close = Symbol("close");
}

export class Widget {
  [hoisted] = 1;
  [registered] = 2;
  [frozen.id] = 3;
  [tail] = 4;
  [interned] = 5;
  [service] = 6;
  [Keys.open] = 7;
  [Keys.close] = 8;
}
