"use strict";
module.exports = { kSocket: Symbol("socket"), kPaused: Symbol("paused") };
