exports.kA = Symbol("a");
(function (root) { root.kB = Symbol("b"); })(this);
