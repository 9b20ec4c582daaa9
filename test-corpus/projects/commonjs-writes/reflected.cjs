exports.kA = Symbol("a");
Reflect.setPrototypeOf(exports, { kB: Symbol("b") });
