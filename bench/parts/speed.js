// Whole runs beside the peers: over all the packages, and over one project that a type checker can load.

import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { barChart } from "../chart.js";
import { measure, run } from "../process.js";
import { DOCS, duration, machine, memory, table } from "../report.js";
import {
  BIOME,
  EVERY_RULE,
  LINTED,
  OXLINT,
  OXLINT_ONE_RULE,
  TSC,
  TYPESCRIPT_ESLINT,
  configureTypeScript,
  writeFiles,
} from "../tools.js";

/** @import { Job, Measurement } from "../process.js" */
/** @typedef {{ title: string, results: Measurement[] }} Race */

const PROJECT = "rxjs-7.8.2/src";
/** One run of oxlint can take a third longer than the next. */
const ROUNDS = 21;

/** @param {import("../run.js").Setup} setup */
export function speed({ symlint, trained, packages, scratch }) {
  const all = packages();
  cpSync(join(all, PROJECT), join(scratch, "src"), { recursive: true, filter: (path) => !path.endsWith(".json") });
  configureTypeScript(scratch, `ts.configs.base, { rules: { "@typescript-eslint/restrict-template-expressions": 2 } }`);
  // By default Biome passes over the largest files.
  writeFiles(scratch, { "biome.json": JSON.stringify({ files: { maxSize: 32 << 20 } }) });

  const biome = {
    name: `${BIOME.name}, one rule`,
    command: [...BIOME.command, "lint", `--config-path=${scratch}`, "--only=style/useSymbolDescription", "--reporter=summary", "."],
  };
  const checkers = [
    { name: `${TSC.name}, type check`, command: [...TSC.command, "--project", scratch], statuses: [0, 1, 2] },
    { name: `${TYPESCRIPT_ESLINT.name}, one rule`, command: [...TYPESCRIPT_ESLINT.command, "."] },
  ];
  const races = [
    race("All packages", { symlint, trained }, all, [biome], 0),
    race(PROJECT, { symlint }, join(scratch, "src"), [biome, ...checkers], 1),
  ];
  writeFileSync(join(DOCS, "performance.svg"), barChart(races.map(bars)));
  return [...races.map(section), machine()].join("\n\n");
}

/**
 * @param {string} name
 * @param {{ symlint: string, trained?: string }} binaries
 * @param {string} cwd
 * @param {Job[]} slower
 * @param {number} slowerRounds
 * @returns {Race} symlint's result comes first and oxlint's second.
 */
function race(name, { symlint, trained }, cwd, slower, slowerRounds) {
  const ours = { name: "symlint, every rule", command: [symlint, ...EVERY_RULE, "."] };
  const baseline = { name: `${OXLINT.name}, one rule`, command: [...OXLINT_ONE_RULE, "."] };
  const others = [
    ...(trained ? [{ name: "symlint, trained build", command: [trained, ...EVERY_RULE, "."] }] : []),
    { name: "symlint, no rule", command: [symlint, "-A", "all", "-f", "json", "."] },
  ];
  const here = { cwd, statuses: LINTED };
  /** @param {Job} job */
  const placed = (job) => ({ ...here, ...job });

  /** @param {string[]} command */
  const countFiles = (command) => JSON.parse(run(command, here).stdout).number_of_files;
  const files = countFiles(ours.command);
  const theirs = countFiles([...baseline.command, "-f", "json"]);
  // Only oxlint enters the few `node_modules` folders that packages ship.
  if (Math.abs(files - theirs) > theirs / 500) {
    throw new Error(`in ${cwd}, symlint lints ${files} files and oxlint ${theirs}`);
  }

  const results = [...measure([ours, baseline, ...others].map(placed), ROUNDS), ...measure(slower.map(placed), slowerRounds)];
  return { title: `${name}, ${files.toLocaleString("en")} files`, results };
}

/** @param {number} ratio */
function times(ratio) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
}

/** @param {Race} race */
function section({ title, results }) {
  const [, baseline] = results;
  const rows = results.map(({ name, seconds, mebibytes }) => [
    name,
    duration(seconds),
    times(seconds / baseline.seconds),
    memory(mebibytes),
    times(mebibytes / baseline.mebibytes),
  ]);
  return table([title, "Time", "To oxlint", "Peak memory", "To oxlint"], rows);
}

/**
 * @param {Race} race
 * @returns {import("../chart.js").Group}
 */
function bars({ title, results }) {
  return {
    title: `${title}: wall time`,
    bars: results.map(({ name, seconds }) => ({
      label: name,
      value: seconds,
      note: `${duration(seconds)} (${times(seconds / results[1].seconds)})`,
    })),
  };
}
