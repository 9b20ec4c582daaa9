exports.kA = Symbol("a");
arguments[0].kB = Symbol("b");
