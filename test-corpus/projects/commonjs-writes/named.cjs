exports.kA = Symbol("a");
function init() { this.kB = Symbol("b"); }
exports.init = init;
exports.init();
