#!/usr/bin/env node
// Runs measurements and prints each as a Markdown table. README.md describes them.

import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { Inputs } from "./inputs.js";
import { publish } from "./report.js";
import { Symlint, existing, installPeers } from "./tools.js";

/**
 * What a part is given. Builds and downloads happen when it first asks for them.
 *
 * @typedef {object} Setup
 * @property {Symlint} symlint
 * @property {Inputs} inputs
 * @property {string} scratch An empty folder.
 * @property {boolean} list Whether to print the cases behind the figures, on standard error.
 * @property {string} [oxlint] A native oxlint.
 * @property {string} [trained] A binary from scripts/build-trained.
 */

/** @type {Record<string, () => Promise<{ default: (setup: Setup) => string | Promise<string> }>>} */
const PARTS = {
  published: () => import("./published/index.js"),
  precision: () => import("./precision/index.js"),
  seeded: () => import("./seeded/index.js"),
  repositories: () => import("./speed/repositories.js"),
  application: () => import("./speed/application.js"),
  hook: () => import("./speed/hook.js"),
  staged: () => import("./speed/staged.js"),
  editor: () => import("./editor/index.js"),
  growth: () => import("./speed/growth.js"),
  shapes: () => import("./speed/shapes.js"),
  plugin: () => import("./speed/plugin.js"),
};

const USAGE = `Usage: node bench/run.js [PART...] [OPTIONS]

Runs the named parts, or all of them: ${Object.keys(PARTS).join(", ")}

  --binary FILE       measure this binary (default: $SYMLINT_BINARY, or a new release build)
  --launcher FILE     measure this bin/symlint.js of the npm package (default: $SYMLINT_LAUNCHER, or a new release build)
  --oxlint FILE       compare native binaries, with this oxlint, instead of npm launchers
  --trained FILE      with --oxlint, also time this binary from scripts/build-trained
  --packages DIR      where npm packages are kept, as NAME-VERSION
  --repositories DIR  where repositories are kept, as OWNER-NAME
  --application DIR   use this TypeScript project, with its dependencies installed, instead of excalidraw
  --list              print the cases behind the figures
  --write             put the tables into the documentation`;

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      binary: { type: "string" },
      launcher: { type: "string" },
      oxlint: { type: "string" },
      trained: { type: "string" },
      packages: { type: "string" },
      repositories: { type: "string" },
      application: { type: "string" },
      list: { type: "boolean" },
      write: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`there is no part "${unknown}"\n\n${USAGE}`);
  if (values.trained && !values.oxlint) throw new Error("--trained needs --oxlint, since it is a native binary");

  const setup = {
    symlint: new Symlint(values.binary ?? process.env.SYMLINT_BINARY, values.launcher ?? process.env.SYMLINT_LAUNCHER),
    inputs: new Inputs(values),
    list: values.list ?? false,
    oxlint: existing(values.oxlint),
    trained: existing(values.trained),
  };
  installPeers();
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    console.error(`Measuring ${name}…`);
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), "symlint-bench-")));
    try {
      const part = await PARTS[name]();
      const figures = await part.default({ ...setup, scratch });
      console.log(`\n${figures}\n`);
      if (values.write) publish(name, figures);
    } finally {
      rmSync(scratch, { recursive: true });
    }
  }
}

try {
  await main();
} catch (error) {
  console.error(`bench: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
