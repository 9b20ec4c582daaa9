exports.kA = Symbol("a");
const { exports: own } = module;
own.kB = Symbol("b");
