#!/usr/bin/env node
// Times each host with the plugin and with a plugin of one empty rule, and rewrites the figures in docs/plugin.md.
//
// Usage: node bench/plugin/run.js [--packages DIR] [--no-build]
//   --packages DIR  where the packages are kept (default: symlint-packages in the temporary folder)
//   --no-build      measure the addon that is in npm/ instead of a new release build

import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { measure, run } from "../process.js";
import { duration, machine, publish, table } from "../report.js";
import { LINTED, ROOT, fetchPackages, writeFiles } from "../tools.js";

/** ESLint would take many minutes on all the packages. */
const PROJECTS = ["undici-6.21.0/lib", "rxjs-7.8.2/src"];

/** A host's three configs, in the order of the table's columns. */
const CONFIGS = ["symlint", "visiting", "idle"];

/** @param {string} config An expression for the config of a plugin. */
const eslintConfig = (config) => `module.exports = [
  ${config},
  { files: ["**/*.ts"], languageOptions: { parser: require("@typescript-eslint/parser") } },
];`;

/** @param {object} config */
const oxlintConfig = (config) => JSON.stringify({ plugins: [], categories: { correctness: "off" }, ...config });

/** @param {string} folder */
function configure(folder) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(ROOT, "npm"), join(folder, "node_modules/symlint"));
  symlinkSync(join(ROOT, "node_modules/@typescript-eslint"), join(folder, "node_modules/@typescript-eslint"));
  writeFiles(folder, {
    "symlint.json": oxlintConfig({ jsPlugins: ["symlint"], extends: ["./node_modules/symlint/oxlint/all.json"] }),
    "symlint.cjs": eslintConfig(`require("symlint").configs.all`),
  });
  const rules = { "empty/rule": "warn" };
  for (const [name, visitor] of Object.entries({ visiting: "{ Program() {} }", idle: "{}" })) {
    const plugin = `./${name}-plugin.cjs`;
    writeFiles(folder, {
      [plugin]: `module.exports = { meta: { name: "empty" }, rules: { rule: { create: () => (${visitor}) } } };`,
      [`${name}.json`]: oxlintConfig({ jsPlugins: [plugin], rules }),
      [`${name}.cjs`]: eslintConfig(`{ plugins: { empty: require("${plugin}") }, rules: ${JSON.stringify(rules)} }`),
    });
  }
}

/**
 * @param {string} title
 * @param {string} launcher Below node_modules.
 * @param {(config: string) => string[]} options
 */
function host(title, launcher, options) {
  const modules = join(ROOT, "node_modules");
  const { version } = JSON.parse(readFileSync(join(modules, launcher, "../../package.json"), "utf8"));
  /** @param {string} config */
  const command = (config) => [process.execPath, join(modules, launcher), "-f", "json", ...options(config)];
  return { name: `${title} ${version}`, command };
}

/**
 * @param {ReturnType<typeof host>} linter
 * @param {string} input
 * @param {string[]} folders
 * @param {string} cwd
 * @param {number} rounds Timed runs after the first. With none, the first is timed.
 * @returns {string[]} A row of the table.
 */
function compare({ name, command }, input, folders, cwd, rounds) {
  console.error(`Measuring ${name} on ${input}…`);
  const jobs = CONFIGS.map((config) => ({ name: config, command: [...command(config), ...folders], cwd, statuses: LINTED }));
  if (!/symlint[(/]no-undefined-key/.test(run(jobs[0].command, jobs[0]).stdout)) {
    throw new Error(`the plugin did not find undici's bug in ${name}`);
  }
  const [ours, ...empties] = measure(jobs, rounds).map((it) => it.seconds);
  return [name, input, duration(ours), ...empties.flatMap((empty) => [duration(empty), `${(ours / empty).toFixed(2)}×`])];
}

const { values } = parseArgs({ options: { packages: { type: "string" }, "no-build": { type: "boolean" } } });
if (!values["no-build"]) run([process.execPath, join(ROOT, "npm/scripts/build.js")]);
const packages = fetchPackages(values.packages);

const scratch = mkdtempSync(join(tmpdir(), "symlint-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
cpSync(packages, join(scratch, "packages"), { recursive: true });
configure(scratch);

const oxlint = host("oxlint", "oxlint/bin/oxlint", (config) => ["--disable-nested-config", "-c", `${config}.json`]);
const eslints = ["eslint9", "eslint"].map((name) =>
  host("ESLint", `${name}/bin/eslint.js`, (config) => ["--no-inline-config", "-c", `${config}.cjs`]),
);
const projects = PROJECTS.map((project) => join("packages", project));
const figures = table(
  ["Host", "Input", "symlint", "Empty rule", "Ratio", "No visitor", "Ratio"],
  [
    compare(oxlint, "all packages", ["packages"], scratch, 0),
    ...[oxlint, ...eslints].map((linter) => compare(linter, "undici and rxjs", projects, scratch, 3)),
  ],
);
console.log(figures);
publish("plugin", `${figures}\n\n${machine()}`, "plugin.md");
