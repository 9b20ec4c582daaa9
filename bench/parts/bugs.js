// Which tools tell each bug program from its repair.

import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";

import { run } from "../process.js";
import { table } from "../report.js";
import { BIOME, LINTED, OXLINT, ROOT, TSC, TYPESCRIPT_ESLINT, configureTypeScript } from "../tools.js";

/** @typedef {{ file: string, rule: string }} Report */

const PROGRAMS = join(ROOT, "test-corpus", "bugs");

/**
 * @param {string} json What symlint or oxlint prints.
 * @returns {Report[]}
 */
function oxlintReports(json) {
  /** @type {{ filename: string, code: string }[]} */
  const diagnostics = JSON.parse(json).diagnostics;
  return diagnostics.map((it) => ({ file: it.filename, rule: it.code.replace(/^.*\((.*)\)$/, "$1") }));
}

/**
 * @param {string} json
 * @returns {Report[]}
 */
function biomeReports(json) {
  /** @type {{ location: { path: string }, category: string }[]} */
  const diagnostics = JSON.parse(json).diagnostics;
  return diagnostics.map((it) => ({ file: it.location.path, rule: it.category.replace(/^.*\//, "") }));
}

/**
 * @param {string} text
 * @returns {Report[]}
 */
function tscReports(text) {
  return [...text.matchAll(/^(.+)\(\d+,\d+\): error (TS\d+)/gm)].map(([, file, rule]) => ({ file, rule }));
}

/**
 * @param {string} json
 * @returns {Report[]}
 */
function eslintReports(json) {
  /** @type {{ filePath: string, messages: { ruleId: string | null, message: string }[] }[]} */
  const results = JSON.parse(json);
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, message }) => {
      if (ruleId === null) throw new Error(`ESLint cannot lint ${filePath}: ${message}`);
      return { file: filePath, rule: ruleId.replace("@typescript-eslint/", "") };
    }),
  );
}

/**
 * The rules that report more often in the buggy version of a program than in the repaired one.
 *
 * @param {Report[]} reports
 * @param {string} program
 */
function tellingRules(reports, program) {
  const [bad, good] = ["bad", "good"].map((version) =>
    reports.filter(({ file }) => file.includes(`src/${program}/${version}/`)).map(({ rule }) => rule),
  );
  return [...new Set(bad)].filter((rule) => bad.filter((it) => it === rule).length > good.filter((it) => it === rule).length);
}

/** @param {import("../run.js").Setup} setup */
export function bugs({ symlint, scratch }) {
  cpSync(PROGRAMS, join(scratch, "src"), { recursive: true });
  configureTypeScript(scratch, "ts.configs.strictTypeChecked");
  /** @param {string[]} command */
  const output = (...command) => run(command, { cwd: scratch, statuses: LINTED }).stdout;
  const tools = Object.entries({
    symlint: oxlintReports(output(symlint, "-f", "json", "src")),
    [OXLINT.name]: oxlintReports(output(...OXLINT.command, "-W", "correctness", "-W", "suspicious", "-f", "json", "src")),
    [BIOME.name]: biomeReports(output(...BIOME.command, "lint", "--reporter=json", "--max-diagnostics=none", "src")),
    [TSC.name]: tscReports(run([...TSC.command, "--pretty", "false"], { cwd: scratch, statuses: [0, 1, 2] }).stdout),
    [TYPESCRIPT_ESLINT.name]: eslintReports(output(...TYPESCRIPT_ESLINT.command, "-f", "json", "src")),
  });

  const folders = readdirSync(PROGRAMS, { withFileTypes: true }).filter((it) => it.isDirectory());
  const programs = folders.map((it) => it.name).toSorted();
  const rows = programs.map((program) => [program, ...tools.map(([, reports]) => tellingRules(reports, program).join(", "))]);
  const totals = tools.map((_, column) => `**${rows.filter((row) => row[column + 1] !== "").length}**`);
  return table(["Program", ...tools.map(([name]) => name)], [[`**Told apart, of ${programs.length}**`, ...totals], ...rows]);
}
