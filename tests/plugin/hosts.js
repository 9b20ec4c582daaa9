// The command line and the real hosts behind one interface.

import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { binary, example, nodeTool, read, repository, run, scratch, write } from "../support.js";

export const plugin = createRequire(import.meta.url)("../../npm");
export const OXLINT = nodeTool("oxlint/bin/oxlint");

/** A project in which `symlint` is installed. */
export function project(t, files) {
  const root = scratch(t, files);
  fs.mkdirSync(path.join(root, "node_modules"), { recursive: true });
  fs.symlinkSync(path.join(repository, "npm"), path.join(root, "node_modules/symlint"));
  return root;
}

const withoutBom = (text) => text.replace(/^\uFEFF/, "");

/** A finding is `file:line:column rule severity "text"`, in UTF-16 columns, so that a difference reads well. */
function describe(file, rule, severity, before, covered) {
  const lines = before.split(/\r\n|\r|\n/);
  return `${file}:${lines.length}:${lines.at(-1).length + 1} ${rule} ${severity} ${JSON.stringify(covered)}`;
}

/** The command line and oxlint print the same JSON, but only oxlint counts a BOM in offsets. */
function fromOxlintJson(root, { stdout, output }, prepare) {
  assert.ok(stdout.startsWith("{"), output);
  return JSON.parse(stdout).diagnostics.map(({ filename, code, severity, labels, message }) => {
    if (!code?.startsWith("symlint(")) return `${filename} ${message}`;
    const bytes = Buffer.from(prepare(read(root, filename)));
    const { offset, length } = labels[0].span;
    const [before, covered] = [bytes.toString("utf8", 0, offset), bytes.toString("utf8", offset, offset + length)];
    return describe(filename, code.slice("symlint(".length, -1), severity, withoutBom(before), covered);
  });
}

function fromEslintJson(root, { stdout, output }) {
  assert.ok(stdout.startsWith("["), output);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity, message, line, column, endLine, endColumn }) => {
      const file = path.relative(root, filePath);
      if (!ruleId?.startsWith("symlint/")) return `${file} ${message}`;
      const text = withoutBom(read(filePath));
      const starts = [0, ...Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), (end) => end.index + end[0].length)];
      const [start, end] = [starts[line - 1] + column - 1, starts[endLine - 1] + endColumn - 1];
      const level = severity === 2 ? "error" : "warning";
      return describe(file, ruleId.slice("symlint/".length), level, text.slice(0, start), text.slice(start, end));
    }),
  );
}

/**
 * A config is `{ preset, rules, settings, overrides }`, with the rules named as a host names them.
 * `lint` returns the sorted findings, with anything else that the host reports, and how the process ended.
 */
function defineHost(name, command, configure, parse) {
  return {
    name,
    run(root, config = {}, args = [], options = {}) {
      write(root, configure({ preset: "recommended", rules: {}, overrides: [], ...config }));
      return run(root, [...command, ...args], options);
    },
    lint(root, config, args = [], options = {}) {
      return parse(root, this.run(root, config, ["-f", "json", ...args], options)).toSorted();
    },
  };
}

export const cli = defineHost(
  "the command line",
  [binary],
  ({ preset, rules, settings, overrides }) => {
    const categories = preset === "all" ? { pedantic: "warn" } : {};
    const config = JSON.stringify({ categories, rules, settings, overrides });
    return { ".symlintrc.json": config.replaceAll('"symlint/', '"') };
  },
  (root, result) => fromOxlintJson(root, result, withoutBom),
);

export const oxlint = defineHost(
  "oxlint",
  ["node", OXLINT, "--ignore-pattern", "node_modules"],
  ({ preset, rules, settings, overrides }) => {
    const documented = JSON.parse(example("docs/plugin.md", "jsPlugins").replace("recommended", preset));
    const own = { plugins: [], categories: { correctness: "off" }, rules, overrides, settings: { symlint: settings } };
    return { ".oxlintrc.json": JSON.stringify({ ...documented, ...own }) };
  },
  (root, result) => fromOxlintJson(root, result, (text) => text),
);

/** JavaScript goes through ESLint's own parser unless `typescriptEverywhere` is set. */
const eslintConfig = ({ preset, rules, settings, overrides, typescriptEverywhere }) => ({
  "eslint.config.mjs": `
    import { createRequire } from "node:module";
    import symlint from "symlint";
    const require = createRequire(${JSON.stringify(import.meta.url)});
    // Loading a parser takes longer than most of these runs.
    const lazy = (name) => ({ parseForESLint: (...args) => require(name).parseForESLint(...args) });
    const using = (files, name, parserOptions = {}) =>
      ({ files: [files], languageOptions: { parser: lazy(name), parserOptions } });
    const typescript = "@typescript-eslint/parser";
    export default [
      symlint.configs.${preset},
      { files: ["**/*.{js,jsx}"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
      using("**/*.{ts,mts,cts,tsx${typescriptEverywhere ? ",js,mjs,cjs,jsx" : ""}}", typescript),
      using("**/*.vue", "vue-eslint-parser", { parser: lazy(typescript) }),
      using("**/*.svelte", "svelte-eslint-parser", { parser: lazy(typescript) }),
      using("**/*.astro", "astro-eslint-parser", { parser: lazy(typescript) }),
      ...${JSON.stringify([{ rules, settings: { symlint: settings } }, ...overrides])},
    ];`,
});

export const eslints = [
  defineHost("ESLint 9", ["node", nodeTool("eslint9/bin/eslint.js")], eslintConfig, fromEslintJson),
  defineHost("ESLint 10", ["node", nodeTool("eslint/bin/eslint.js")], eslintConfig, fromEslintJson),
];

export const hosts = [oxlint, ...eslints];
