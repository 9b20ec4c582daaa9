import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { binary, repository, scratch } from "../support.js";
import { PULLING, WRAPPER, start } from "./session.js";

/** Opens every source under `root`, and expects what one run of the command line reports for them. */
async function assertSameFindings(t, root, args) {
  const run = spawnSync(binary, ["-f", "json", ...args], { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  const expected = JSON.parse(run.stdout).diagnostics.map(({ filename, code, severity, message, labels: [{ span }] }) =>
    [filename, span.line, span.column, code.replace(/^symlint\((.*)\)$/, "$1"), severity, message].join(" "),
  );

  const capabilities = { ...PULLING, general: { positionEncodings: ["utf-32"] } };
  const session = await start(t, { root, args, capabilities });
  const actual = [];
  for (const name of fs.readdirSync(root, { recursive: true })) {
    const file = path.join(root, name);
    if (!/\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/.test(name) || !fs.statSync(file).isFile()) continue;
    await session.open(name, new TextDecoder().decode(fs.readFileSync(file)));
    for (const { range, code, severity, message } of await session.pull(name)) {
      const place = [name, range.start.line + 1, range.start.character + 1];
      actual.push([...place, code, severity === 1 ? "error" : "warning", message.split("\nhelp: ")[0]].join(" "));
    }
  }
  assert.deepEqual(actual.toSorted(), expected.toSorted());
  return actual.length;
}

test("the server and the command line agree on the corpus", async (t) => {
  const args = ["-W", "all", "--ignore-pattern", "projects"];
  assert.ok((await assertSameFindings(t, path.join(repository, "test-corpus"), args)) > 100);
});

test("they agree on configs, ignored files, comments, line ends and components", async (t) => {
  const root = scratch(t, {
    ".git/HEAD": "",
    ".gitignore": "built/\n",
    ".symlintrc.json": JSON.stringify({
      ignorePatterns: ["vendor/"],
      overrides: [{ files: ["*.test.js"], rules: { "no-symbol-wrapper": "error" } }],
    }),
    "nested/.symlintrc.json": '{ "rules": { "no-symbol-wrapper": "off" } }',
    "nested/a.js": WRAPPER,
    "vendor/a.js": WRAPPER,
    "built/a.js": WRAPPER,
    "node_modules/a/index.js": WRAPPER,
    "a.min.js": WRAPPER,
    "flow.js": `// @flow\ntype A = {| a: ?string |};\n${WRAPPER}`,
    "a.test.js": `export default ${WRAPPER}`,
    "comments.js": `// symlint-disable-next-line\n${WRAPPER}${WRAPPER}`,
    "bom.js": `\ufeff"😀"; ${WRAPPER}`,
    "cr.js": `1;\r2;\r${WRAPPER}`,
    "crlf.js": `1;\r\n2;\r\n${WRAPPER}`,
    "broken.js": "const = 1;",
    "50% é/a b.ts": WRAPPER,
    "a.vue": `<template>é</template>\n<script setup lang="ts">\n${WRAPPER}</script>`,
    "a.svelte": `<p>é</p><script>${WRAPPER}</script>`,
    "a.astro": `---\n${WRAPPER}---\n<p>é</p>`,
  });
  assert.equal(await assertSameFindings(t, root, []), 10);
});
