// The hosts against the command line, on all of test-corpus/.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { read, repository } from "../support.js";
import { cli, eslints, hosts, oxlint, plugin, project } from "./hosts.js";

const corpus = path.join(repository, "test-corpus");
const names = fs
  .readdirSync(corpus, { recursive: true })
  // The hosts cannot parse all that the projects hold, and do not search `node_modules`.
  .filter((name) => !name.startsWith("projects") && fs.statSync(path.join(corpus, name)).isFile());
const isSource = (name) => /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/.test(name);

function disguise(text) {
  const marked = text.replaceAll(/^(?=.*\/\/ expect)/gm, "/* 😀é */ ").replaceAll(/\r?\n/g, "\r\n");
  return text.startsWith("#!") ? marked : `\uFEFF${marked}`;
}

/** Each file as it is, and with a BOM, CRLF and an emoji before its findings. */
const files = Object.fromEntries(
  names.flatMap((name) => {
    const text = read(corpus, name);
    return [
      [`plain/${name}`, text],
      [`disguised/${name}`, isSource(name) ? disguise(text) : text],
    ];
  }),
);

const ALL = { preset: "all" };
const texts = (root) => Object.fromEntries(Object.keys(files).map((name) => [name, read(root, name)]));

function assertSameTexts(actual, expected) {
  for (const name of Object.keys(files)) assert.equal(actual[name], expected[name], name);
}

test("every host reports what the command line does", async (t) => {
  const root = project(t, files);
  const expected = cli.lint(root, ALL);
  const reported = new Set(expected.map((finding) => finding.split(" ")[1]));
  assert.deepEqual([...reported].toSorted(), Object.keys(plugin.rules).toSorted());
  for (const host of hosts) {
    await t.test(host.name, () => assert.deepEqual(host.lint(root, ALL), expected));
  }
  await t.test("with the typescript-eslint parser for JavaScript too", () => {
    assert.deepEqual(eslints.at(-1).lint(root, { ...ALL, typescriptEverywhere: true }), expected);
  });
  await t.test("the recommended preset is the command line's default", () => {
    assert.deepEqual(oxlint.lint(root), cli.lint(root));
  });
});

test("every host's --fix gives the text that the command line's does", async (t) => {
  function fixedBy(host) {
    const root = project(t, files);
    host.run(root, ALL, ["--fix"], { status: 1 });
    return texts(root);
  }
  const expected = fixedBy(cli);
  assert.notDeepEqual(expected, files);
  for (const host of hosts) {
    await t.test(host.name, () => assertSameTexts(fixedBy(host), expected));
  }
});
