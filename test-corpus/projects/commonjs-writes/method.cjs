exports.kA = Symbol("a");
exports.init = function () { this.kB = Symbol("b"); };
exports.init();
