"use strict";
var _a, _b;
exports.kSize = void 0;
exports.kSize = Symbol("size");
class Stack {
  constructor() {
    this[_a] = "Stack";
    this[_b] = 0;
  }
}
_a = Symbol.toStringTag, _b = exports.kSize;
exports.Stack = Stack;
