"use strict";
exports.SHARED = Symbol.for("app.shared");
exports.PRIVATE = Symbol("app.private");
exports.tokenFor = (name) => Symbol.for(`app.${name}`);
