"use strict";
const kOpen = Symbol("open");
module.exports = { kOpen, kClosed: Symbol("closed"), Mode: { read: "r", write: "w" } };
