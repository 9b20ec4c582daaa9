exports.kA = Symbol("a");
exports.__defineGetter__("kB", () => Symbol.for("b"));
