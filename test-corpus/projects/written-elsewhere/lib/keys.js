exports.kA = Symbol("a");
exports.slots = { a: Symbol("a") };
