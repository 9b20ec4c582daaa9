// Each host with the plugin, and with a plugin of one empty rule.

import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";

import { writeFiles } from "../files.js";
import { readList } from "../inputs.js";
import { measure, run } from "../process.js";
import { duration, table } from "../report.js";
import { LINTED, ROOT } from "../tools.js";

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

/**
 * @param {string} folder
 * @param {string} plugin The npm package.
 */
function configure(folder, plugin) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(plugin, join(folder, "node_modules/symlint"));
  symlinkSync(join(ROOT, "node_modules/@typescript-eslint"), join(folder, "node_modules/@typescript-eslint"));
  writeFiles(folder, {
    "symlint.json": oxlintConfig({ jsPlugins: ["symlint"], extends: ["./node_modules/symlint/oxlint/all.json"] }),
    "symlint.cjs": eslintConfig(`require("symlint").configs.all`),
  });
  const rules = { "empty/rule": "warn" };
  for (const [name, visitor] of Object.entries({ visiting: "{ Program() {} }", idle: "{}" })) {
    const empty = `./${name}-plugin.cjs`;
    writeFiles(folder, {
      [empty]: `module.exports = { meta: { name: "empty" }, rules: { rule: { create: () => (${visitor}) } } };`,
      [`${name}.json`]: oxlintConfig({ jsPlugins: [empty], rules }),
      [`${name}.cjs`]: eslintConfig(`{ plugins: { empty: require("${empty}") }, rules: ${JSON.stringify(rules)} }`),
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

/** @param {import("../run.js").Setup} setup */
export default function hosts({ symlint, inputs, scratch }) {
  for (const folder of readList("packages.txt").map((spec) => inputs.package(spec))) {
    cpSync(folder, join(scratch, "packages", basename(folder)), { recursive: true });
  }
  configure(scratch, join(symlint.launcher(), "../.."));

  const oxlint = host("oxlint", "oxlint/bin/oxlint", (config) => ["--disable-nested-config", "-c", `${config}.json`]);
  const eslints = ["eslint9", "eslint"].map((name) =>
    host("ESLint", `${name}/bin/eslint.js`, (config) => ["--no-inline-config", "-c", `${config}.cjs`]),
  );
  const projects = PROJECTS.map((project) => join("packages", project));
  return table(
    ["Host", "Input", "symlint", "Empty rule", "Ratio", "No visitor", "Ratio"],
    [
      compare(oxlint, "all packages", ["packages"], scratch, 0),
      ...[oxlint, ...eslints].map((linter) => compare(linter, "undici and rxjs", projects, scratch, 3)),
    ],
  );
}
