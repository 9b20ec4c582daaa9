exports.kA = Symbol("a");
Reflect.defineProperty(this, "kB", { value: Symbol("b") });
