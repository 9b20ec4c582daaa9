#!/usr/bin/env node
// Runs the benchmarks and rewrites their figures in docs/performance.md.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { bugs } from "./parts/bugs.js";
import { growth } from "./parts/growth.js";
import { hook } from "./parts/hook.js";
import { scaling } from "./parts/scaling.js";
import { speed } from "./parts/speed.js";
import { run } from "./process.js";
import { publish } from "./report.js";
import { BENCH, fetchPackages, symlintBinary } from "./tools.js";

/**
 * @typedef {object} Setup
 * @property {string} symlint The binary.
 * @property {string} [trained] A binary from scripts/build-trained.
 * @property {() => string} packages Gives the folder of packages, after fetching those that it lacks.
 * @property {string} scratch An empty folder.
 */

/** @type {Record<string, (setup: Setup) => string>} */
const PARTS = { speed, hook, scaling, growth, bugs };

const USAGE = `Usage: node bench/run.js [${Object.keys(PARTS).join("] [")}] [OPTIONS]

Runs the named parts, or all of them.

  --packages DIR  where the packages are kept (default: symlint-packages in the temporary folder)
  --binary FILE   measure this binary instead of building one
  --trained FILE  also measure whole runs of this binary from scripts/build-trained`;

function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      packages: { type: "string" },
      binary: { type: "string" },
      trained: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`there is no part "${unknown}"\n\n${USAGE}`);

  const trained = values.trained && symlintBinary(values.trained);
  const symlint = symlintBinary(values.binary);
  run(["npm", "install", "--no-save", "--ignore-scripts", "--silent"], { cwd: BENCH });
  const packages = () => fetchPackages(values.packages);

  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    console.error(`Measuring ${name}…`);
    const scratch = mkdtempSync(join(tmpdir(), "symlint-bench-"));
    try {
      const figures = PARTS[name]({ symlint, trained, packages, scratch });
      console.log(`\n${figures}\n`);
      publish(name, figures);
    } finally {
      rmSync(scratch, { recursive: true });
    }
  }
}

try {
  main();
} catch (error) {
  console.error(`bench: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
