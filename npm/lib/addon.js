"use strict";

const { existsSync } = require("node:fs");
const path = require("./addon-path.js");

/** @returns {import("./types.js").Addon} */
function load() {
  try {
    return require(path);
  } catch (cause) {
    const platform = `${process.platform}-${process.arch}`;
    const problem = existsSync(path)
      ? `cannot load its addon for ${platform}: ${cause}`
      : `has no addon built for ${platform}.`;
    throw new Error(
      `symlint ${problem}\n` +
        "To build one, install Rust and run `npm pack` in the npm/ folder of symlint's source, which calls cargo. " +
        "Then `npm install` the tarball that it writes.",
      { cause },
    );
  }
}

module.exports = load();
