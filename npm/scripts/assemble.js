"use strict";

// Writes the package's files that are neither source nor an addon. Needs the addon for this platform.

const { copyFileSync, mkdirSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { configs } = require("../lib/index.js");

const packageRoot = join(__dirname, "..");

for (const file of ["config.schema.json", "LICENSE"]) {
  copyFileSync(join(packageRoot, "..", file), join(packageRoot, file));
}

// A `.oxlintrc.json` can extend only JSON, and would otherwise have to name every rule.
mkdirSync(join(packageRoot, "oxlint"), { recursive: true });
for (const [name, { rules }] of Object.entries(configs)) {
  writeFileSync(join(packageRoot, "oxlint", `${name}.json`), `${JSON.stringify({ rules }, null, 2)}\n`);
}
