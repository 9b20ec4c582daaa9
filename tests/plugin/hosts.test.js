// What a user of each host sees.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { read, write } from "../support.js";
import { cli, hosts, oxlint, project } from "./hosts.js";

const WRAPPER = "use(new Symbol());\n";
/** `file:line rule severity` */
const brief = (findings) => findings.map((finding) => finding.replace(/:\d+ (\S+ \S+) ".*/s, " $1"));

const COMPONENTS = {
  "keys.js": 'export const kState = Symbol("state");\n',
  "Two.vue": `<template><p>😀 {{ label }}</p></template>
<script lang="ts">
const kLocal: unique symbol = Symbol("local");
</script>
<script setup lang="ts">
import { kState } from "./keys.js";
const label = \`\${kLocal}\` + \`\${kState}\`;
${WRAPPER}</script>
`,
  "Read.vue": `<script setup>
const kSeen = Symbol("seen");
const seen = (item) => item[kSeen];
</script>
<template><p @click="item[kSeen] = true">{{ seen(item) }}</p></template>
`,
  "One.svelte": `\uFEFF<p>😀</p>\r\n<script>\r\n  /* é */ use(new Symbol());\r\n</script>\r\n`,
  "Page.astro": `---\nconst title: string = "😀"; ${WRAPPER}---\n<h1>{title}</h1>\n`,
};

for (const host of hosts) {
  describe(host.name, () => {
    test("the host's config sets severities, options and settings, file by file", (t) => {
      const text = `${WRAPPER}use({ [Symbol()]: 1 });\nuse(box[Symbol.custom]);\n`;
      const root = project(t, Object.fromEntries(["a", "b", "c", "d"].map((name) => [`${name}.js`, text])));
      const rules = { "symlint/no-symbol-wrapper": "off", "symlint/no-transient-symbol": ["warn", { writes: true }] };
      const config = {
        rules: { "symlint/no-symbol-wrapper": "error" },
        overrides: [{ files: ["b.js", "d.js"], rules }],
        settings: { knownSymbols: ["custom"] },
      };
      assert.deepEqual(brief(host.lint(root, config)), [
        "a.js:1 no-symbol-wrapper error",
        "b.js:2 no-transient-symbol warning",
        "c.js:1 no-symbol-wrapper error",
        "d.js:2 no-transient-symbol warning",
      ]);
      assert.ok(brief(host.lint(root)).includes("a.js:3 no-undefined-key error"));
    });

    test("a setting brings back every rule in tests", (t) => {
      const root = project(t, { "a.test.js": "use(box[Symbol()]);\n" });
      assert.deepEqual(brief(host.lint(root)), []);
      const found = host.lint(root, { settings: { allRulesInTests: true } });
      assert.deepEqual(brief(found), ["a.test.js:1 no-transient-symbol error"]);
    });

    test(".symlintrc.json is not read unasked", (t) => {
      const root = project(t, { "a.js": WRAPPER, ".symlintrc.json": '{ "rules": { "no-symbol-wrapper": "off" } }' });
      assert.deepEqual(brief(host.lint(root)), ["a.js:1 no-symbol-wrapper warning"]);
    });

    test("an unknown option or setting fails the run by name", (t) => {
      const root = project(t, { "a.js": WRAPPER });
      const option = host.run(root, { rules: { "symlint/no-transient-symbol": ["warn", { write: true }] } });
      const setting = host.run(root, { settings: { knownSymbol: [] } });
      assert.match(option.output, /no-transient-symbol/);
      assert.match(setting.output, /settings\.symlint.*knownSymbol.*knownSymbols/s);
      assert.ok(option.status !== 0 && setting.status !== 0);
    });

    test("the host's disable comments work and count as used, and so do symlint's", (t) => {
      const prefix = host === oxlint ? "oxlint" : "eslint";
      const lines = [
        `// ${prefix}-disable-next-line symlint/no-symbol-wrapper -- on purpose\n${WRAPPER}`,
        `// symlint-disable-next-line no-symbol-wrapper\n${WRAPPER}`,
        `/* eslint-disable symlint/no-symbol-wrapper */\n${WRAPPER}/* eslint-enable symlint/no-symbol-wrapper */\n`,
        WRAPPER,
      ];
      const root = project(t, { "a.js": lines.join("") });
      const findings = host.lint(root, {}, ["--report-unused-disable-directives"]);
      assert.deepEqual(brief(findings), ["a.js:8 no-symbol-wrapper warning"]);
      assert.deepEqual(findings, cli.lint(root));
    });

    test("--fix leaves a suggestion alone, and the host offers it", (t) => {
      const text = 'use(box[Symbol("state")]);\n';
      const root = project(t, { "a.js": text });
      const { stdout } = host.run(root, {}, ["--fix", "-f", "json", "a.js"], { status: 1 });
      assert.equal(read(root, "a.js"), text);
      if (host === oxlint) {
        host.run(root, {}, ["--fix-suggestions"]);
      } else {
        const { range, text: inserted } = JSON.parse(stdout)[0].messages[0].suggestions[0].fix;
        write(root, { "a.js": text.slice(0, range[0]) + inserted + text.slice(range[1]) });
      }
      assert.equal(read(root, "a.js"), 'use(box[Symbol.for("state")]);\n');
    });

    test("components are linted and fixed at their true positions", (t) => {
      const root = project(t, COMPONENTS);
      const findings = host.lint(root);
      assert.deepEqual(brief(findings), [
        "One.svelte:3 no-symbol-wrapper warning",
        "Page.astro:2 no-symbol-wrapper warning",
        "Two.vue:7 no-symbol-coercion error",
        "Two.vue:7 no-symbol-coercion error",
        "Two.vue:8 no-symbol-wrapper warning",
      ]);
      assert.deepEqual(findings, cli.lint(root));

      const reference = project(t, COMPONENTS);
      cli.run(reference, {}, ["--fix"], { status: 0 });
      host.run(root, {}, ["--fix"], { status: 0 });
      for (const name of Object.keys(COMPONENTS)) assert.equal(read(root, name), read(reference, name));
    });

    test("a panic is an error that names the file", (t) => {
      const root = project(t, { "a.js": WRAPPER });
      const { status, output } = host.run(root, {}, ["-f", "json"], { env: { SYMLINT_TEST_PANIC: "a.js" } });
      assert.notEqual(status, 0);
      assert.match(output, /symlint: \S+a\.js: Internal error/);
    });

    test("an import that nests too deeply is unknown, and the rest is reported", (t) => {
      const deep = `export const k = ${"[".repeat(200_000)}${"]".repeat(200_000)};`;
      const root = project(t, { "deep.js": deep, "a.js": `import { k } from "./deep.js";\nuse(box[k]);\n${WRAPPER}` });
      assert.deepEqual(brief(host.lint(root, {}, ["a.js"])), ["a.js:3 no-symbol-wrapper warning"]);
    });
  });
}
