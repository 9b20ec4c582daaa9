"use strict";
exports.kState = Symbol("state");
exports.Level = Object.freeze({ low: Symbol("low"), high: Symbol("high") });
exports.label = "state";
exports.token = (name) => Symbol.for(`app.${name}`);
