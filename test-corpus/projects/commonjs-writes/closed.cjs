var __helper = (this && this.__helper) || function () {};
function Box() { this.kB = 1; }
exports.Box = Box;
exports.kA = Symbol("a");
