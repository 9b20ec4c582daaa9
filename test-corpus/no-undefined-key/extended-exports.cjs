"use strict";
Object.assign(exports, Object.fromEntries(["kOne", "kTwo"].map((name) => [name, Symbol(name)])));
exports.kZero = Symbol("zero");
