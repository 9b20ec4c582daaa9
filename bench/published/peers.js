// What each tool reports in one file. The peers run with far more than their default rules.

import { symlinkSync } from "node:fs";
import { join } from "node:path";

import { writeFiles } from "../files.js";
import { run } from "../process.js";
import { BIOME, LINTED, MODULES, OXLINT, TSC, TYPESCRIPT_ESLINT, TYPE_CHECKED } from "../tools.js";

/**
 * @typedef {{ line: number, rule: string, message: string }} Report
 * @typedef {{ name: string, reports: (cwd: string, file: string) => Report[] }} Checker
 */

const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  allowJs: true,
  checkJs: true,
  skipLibCheck: true,
  target: "esnext",
  module: "preserve",
  moduleDetection: "force",
  types: ["node"],
};

const ESLINT_CONFIG = `import unicorn from "eslint-plugin-unicorn";
import ts from "typescript-eslint";
const typed = { languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } } };
export default [ts.configs.strictTypeChecked, unicorn.configs.all, typed].flat();`;

/**
 * Sets the peers up for a file below `folder`.
 *
 * @param {string} folder
 * @param {string} file
 */
export function configure(folder, file) {
  const groups = ["complexity", "correctness", "nursery", "performance", "security", "style", "suspicious"];
  symlinkSync(MODULES, join(folder, "node_modules"));
  writeFiles(folder, {
    "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: [file] }),
    "eslint.config.mjs": ESLINT_CONFIG,
    "oxlint.json": "{}",
    "biome.json": JSON.stringify({ linter: { rules: Object.fromEntries(groups.map((it) => [it, "warn"])) } }),
  });
}

/**
 * @param {string[]} command symlint or oxlint, with its arguments.
 * @param {string} cwd
 * @returns {Report[]}
 */
export function oxlintReports(command, cwd) {
  /** @type {{ code?: string, message: string, labels: { span: { line: number } }[] }[]} */
  const diagnostics = JSON.parse(run([...command, "-f", "json"], { cwd, statuses: LINTED }).stdout).diagnostics;
  return diagnostics.flatMap(({ code, message, labels }) =>
    code && labels.length > 0 ? { line: labels[0].span.line, rule: code.replace(/^.*\((.*)\)$/, "$1"), message } : [],
  );
}

/** @type {Checker["reports"]} */
function tscReports(cwd, file) {
  const { stdout } = run([...TSC.command, "--pretty", "false"], { cwd, statuses: TYPE_CHECKED });
  const errors = [...stdout.matchAll(/^(.+)\((\d+),\d+\): error (TS\d+): (.*)/gm)];
  return errors.filter(([, path]) => path === file).map(([, , line, rule, message]) => ({ line: Number(line), rule, message }));
}

/** @type {Checker["reports"]} */
function eslintReports(cwd, file) {
  const command = [...TYPESCRIPT_ESLINT.command, "-c", "eslint.config.mjs", "--no-inline-config", "-f", "json", file];
  /** @type {{ line: number, ruleId: string | null, fatal?: boolean, message: string }[]} */
  const messages = JSON.parse(run(command, { cwd, statuses: LINTED }).stdout)[0].messages;
  return messages.flatMap(({ line, ruleId, fatal, message }) => {
    if (fatal) throw new Error(`ESLint cannot lint ${file}: ${message}`);
    return ruleId ? { line, rule: ruleId.replace(/^.*\//, ""), message } : [];
  });
}

/** @type {Checker["reports"]} */
function biomeReports(cwd, file) {
  const command = [...BIOME.command, "lint", "--reporter=json", "--max-diagnostics=none", file];
  /** @type {{ location: { start: { line: number } }, category: string, message: string }[]} */
  const diagnostics = JSON.parse(run(command, { cwd, statuses: LINTED }).stdout).diagnostics;
  return diagnostics.map(({ location, category, message }) => ({ line: location.start.line, rule: category.replace(/^.*\//, ""), message }));
}

/** @returns {Checker[]} */
export function peers() {
  const everyRule = ["--disable-nested-config", "-c", "oxlint.json", "--import-plugin", "-W", "all", "-W", "nursery"];
  return [
    { name: TSC.name, reports: tscReports },
    { name: `${TYPESCRIPT_ESLINT.name} with unicorn`, reports: eslintReports },
    { name: OXLINT.name, reports: (cwd, file) => oxlintReports([...OXLINT.command, ...everyRule, file], cwd) },
    { name: BIOME.name, reports: biomeReports },
  ];
}
