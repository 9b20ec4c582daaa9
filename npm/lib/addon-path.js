"use strict";

const { join } = require("node:path");

/** Where the addon for this platform is, once built. */
module.exports = join(__dirname, "..", `symlint.${process.platform}-${process.arch}.node`);
