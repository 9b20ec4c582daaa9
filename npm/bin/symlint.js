#!/usr/bin/env node
"use strict";

try {
  process.exitCode = require("../lib/addon.js").main(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
