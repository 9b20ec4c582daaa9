exports.kA = Symbol("a");
({ b: exports.kB } = { b: Symbol("b") });
