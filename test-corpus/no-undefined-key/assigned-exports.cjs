"use strict";
exports.kHead = Symbol("head");
module.exports.kTail = Symbol("tail");
