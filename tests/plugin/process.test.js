// The plugin in a process that lives on, as an editor's does.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { ESLint, Linter } from "eslint";
import * as lsp from "vscode-languageserver-protocol/node";
import { binary, read, repository, run, scratch, write } from "../support.js";
import { OXLINT, hosts, oxlint, plugin, project } from "./hosts.js";

const require = createRequire(import.meta.url);
const ADDON = require.resolve("../../npm/lib/addon.js");
const addon = require(ADDON);

const KEYS = 'export const kOther = Symbol("other");\nexport const kState = Symbol("state");\n';
const KEYS_WITHOUT_EXPORT = KEYS.replace("export const kState", "const kState");
const USE = 'import * as keys from "./keys.js";\nexport const get = (box) => box[keys.kState];\n';
const EVERY_RULE = JSON.stringify({ rules: Object.fromEntries(Object.keys(plugin.rules).map((name) => [name, {}])) });
const component = (code) => `<template><p /></template>\n<script setup lang="ts">\n${code}\n</script>\n`;

function eslintIn(cwd) {
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: plugin.configs.all });
  return async (filePath, text) => (await eslint.lintText(text, { filePath }))[0].messages.map((it) => it.ruleId);
}

/** Starts `oxlint --lsp`, and returns a function that gives the codes for an unsaved text. */
async function oxlintServerIn(t, root) {
  oxlint.run(root);
  const server = spawn("node", [OXLINT, "--lsp"], { cwd: root, stdio: ["pipe", "pipe", "ignore"] });
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  t.after(() => server.kill());
  connection.listen();
  const capabilities = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
  const workspaceFolders = [{ name: "root", uri: pathToFileURL(root).href }];
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities, workspaceFolders });
  await connection.sendNotification("initialized", {});
  return async (name, text) => {
    const textDocument = { uri: pathToFileURL(path.join(root, name)).href };
    const opened = { ...textDocument, languageId: path.extname(name).slice(1), version: 1, text };
    await connection.sendNotification("textDocument/didOpen", { textDocument: opened });
    const { items } = await connection.sendRequest("textDocument/diagnostic", { textDocument });
    await connection.sendNotification("textDocument/didClose", { textDocument });
    return items.map(({ code, range }) => `${range.start.line + 1} ${code}`);
  };
}

test("ESLint lints the text that it is given, and notices imports that change, go and come", async (t) => {
  const root = scratch(t, { "keys.js": KEYS, "use.js": "new Symbol();\n" });
  const lint = eslintIn(root);
  assert.deepEqual(await lint("use.js", USE), []);
  write(root, { "keys.js": KEYS_WITHOUT_EXPORT });
  assert.deepEqual(await lint("use.js", USE), ["symlint/no-undefined-key"]);
  fs.rmSync(path.join(root, "keys.js"));
  assert.deepEqual(await lint("use.js", USE), []);
  write(root, { "keys.js": KEYS_WITHOUT_EXPORT });
  assert.deepEqual(await lint("use.js", USE), ["symlint/no-undefined-key"]);
});

test("oxlint's language server notices a changed import", async (t) => {
  const root = project(t, { "keys.js": KEYS, "use.js": "" });
  const lint = await oxlintServerIn(t, root);
  assert.deepEqual(await lint("use.js", USE), []);
  write(root, { "keys.js": KEYS_WITHOUT_EXPORT });
  assert.deepEqual(await lint("use.js", USE), ["2 symlint(no-undefined-key)"]);
});

test("oxlint's language server lints the unsaved block of a component", async (t) => {
  const root = project(t, { "A.vue": component("") });
  const lint = await oxlintServerIn(t, root);
  assert.deepEqual(await lint("A.vue", component("let s: Symbol;")), ["3 symlint(no-symbol-wrapper)"]);
});

test("ESLint without a file name", () => {
  const [message] = new Linter().verify("new Symbol();", plugin.configs.recommended);
  assert.equal(message.ruleId, "symlint/no-symbol-wrapper");
});

test("a code block from a processor imports from its file's folder", async (t) => {
  const cwd = scratch(t, { "keys.js": KEYS_WITHOUT_EXPORT, "guide.md": USE });
  const processor = { preprocess: (text) => [{ text, filename: "block.js" }], postprocess: (lists) => lists.flat() };
  const overrideConfig = [plugin.configs.recommended, { files: ["*.md"], processor }];
  const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles("guide.md");
  assert.deepEqual(messages.map((it) => it.ruleId), ["symlint/no-undefined-key"]);
});

for (const host of hosts) {
  test(`${host.name} has each file analysed once with every rule on`, (t) => {
    const root = project(t, { "a.js": KEYS, "b.js": USE, "c.js": "new Symbol();\n" });
    const spy = `const addon = require(${JSON.stringify(ADDON)}), { lint } = addon;
      addon.lint = (...args) => (require("node:fs").appendFileSync("calls", args[0] + "\\n"), lint(...args));`;
    write(root, { "node_modules/spy.cjs": spy });
    host.run(root, { preset: "all" }, ["a.js", "b.js", "c.js"], { env: { NODE_OPTIONS: "-r ./node_modules/spy.cjs" } });
    const calls = read(root, "calls").trim().split("\n");
    assert.deepEqual(calls.map((file) => path.basename(file)).toSorted(), ["a.js", "b.js", "c.js"]);
  });
}

test("a host that catches a panic goes on linting", (t) => {
  const script = `
    const linter = new (require(${JSON.stringify(require.resolve("eslint"))}).Linter)();
    const lint = (name) => linter.verify("new Symbol();", require("symlint").configs.all, name);
    try { lint("a.js"); } catch (error) { console.log(error instanceof Error, lint("b.js").length); }`;
  const { stdout } = run(project(t), ["node", "-e", script], { env: { SYMLINT_TEST_PANIC: "a.js" }, status: 0 });
  assert.equal(stdout, "true 1\n");
});

// The hosts' own parsers overflow on these, so the addon is called directly.
const DEEP = {
  brackets: `${"[".repeat(200_000)}Symbol()${"]".repeat(200_000)}`,
  negations: `${"!".repeat(200_000)}Symbol()`,
  arrows: `${"a => ".repeat(200_000)}Symbol()`,
  branches: `${"if (a) {} else ".repeat(200_000)}Symbol()`,
  terms: `${"a + ".repeat(200_000)}Symbol()`,
};

for (const [name, text] of Object.entries(DEEP)) {
  test(`200,000 nested ${name} are refused on the main thread and in a worker`, async (t) => {
    const args = [path.join(scratch(t), "deep.js"), text, EVERY_RULE, false];
    const findings = addon.lint(...args);
    assert.deepEqual(findings.map((it) => it.rule), [undefined]);
    assert.match(findings[0].message, /deep/);

    const script = `const { parentPort, workerData } = require("node:worker_threads");
      parentPort.postMessage(require(${JSON.stringify(ADDON)}).lint(...workerData));`;
    const [inWorker] = await once(new Worker(script, { eval: true, workerData: args }), "message");
    assert.deepEqual(inWorker, findings);
  });
}

test("a file that the host parses and symlint cannot gets a warning that names it", async (t) => {
  const warning = once(process, "warning");
  const text = `${"a + ".repeat(20_000)}Symbol()`;
  const ast = { type: "Program", body: [], tokens: [], comments: [], range: [0, 0] };
  const parser = { parse: () => ({ ...ast, loc: { start: { line: 1, column: 0 }, end: { line: 1, column: 0 } } }) };
  const config = [plugin.configs.all, { languageOptions: { parser } }];
  assert.deepEqual(new Linter({ cwd: scratch(t) }).verify(text, config, "deep.js"), []);
  assert.match((await warning)[0].message, /symlint skipped deep\.js: .*deep/);
});

test("the rules are those of the command line, with descriptions", () => {
  const listed = run(repository, [binary, "--rules"], { status: 0 }).stdout.match(/(?<=^\W*)no-[a-z-]+/gm);
  assert.deepEqual(Object.keys(plugin.rules).toSorted(), listed.toSorted());
  for (const { meta } of Object.values(plugin.rules)) assert.match(meta.docs.description, /\w+ \w+/);
});

test("the package has the version of the crates", () => {
  assert.equal(run(repository, [binary, "--version"]).stdout, `symlint ${plugin.meta.version}\n`);
});

test("without an addon for the platform, the error says how to build one", (t) => {
  const root = project(t, { "elsewhere.cjs": 'Object.defineProperty(process, "arch", { value: "mips" });' });
  const node = ["node", "-r", "./elsewhere.cjs"];
  const advice = /no addon built for \w+-mips.*install Rust and run `npm pack`/s;
  assert.match(run(root, [...node, "-e", 'require("symlint")'], { status: 1 }).stderr, advice);
  assert.match(run(root, [...node, "node_modules/symlint/bin/symlint.js"], { status: 2 }).stderr, advice);
});
