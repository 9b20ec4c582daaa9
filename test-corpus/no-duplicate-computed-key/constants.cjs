"use strict";
exports.Status = Object.freeze({ ok: 200, created: 201, success: 200 });
exports.kTrace = Symbol.for("app.trace");
exports.kLocal = Symbol("app.trace");
exports.action = (name) => `cart/${name}`;
