exports.kA = Symbol("a");
eval("exports.kB = Symbol()");
