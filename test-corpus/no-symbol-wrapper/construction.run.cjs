"use strict";
const isSymbol = (value) => typeof value === "symbol";

check(() => new Symbol()); // expect
check(() => new Symbol); // expect
check(() => new globalThis.Symbol("id")); // expect
check(() => { const Token = Symbol; return new Token("id"); }); // expect
check(() => Symbol("id") instanceof Symbol); // expect
check(() => Reflect.ownKeys(Math).some((key) => key instanceof Symbol)); // expect

check(() => isSymbol(Symbol("id")));
check(() => Object(Symbol("id")) instanceof Symbol);
check(() => Reflect.ownKeys(Math).some((key) => key instanceof Symbol || typeof key === "symbol"));
check(() => [Object(Symbol())].some((boxed) => typeof boxed === "object" && boxed instanceof Symbol));
check(() => { function Symbol(name) { this.name = name; } return new Symbol("x") instanceof Symbol; });
check(() => { const grammar = { Symbol: class {} }; return new grammar.Symbol() instanceof grammar.Symbol; });
