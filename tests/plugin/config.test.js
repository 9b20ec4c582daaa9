// `settings.symlint.config`, and Astro's own ESLint plugin.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { ESLint } from "eslint";
import astro from "eslint-plugin-astro";
import { NEEDS_SETTINGS, binary, example, read, run, scratch, write } from "../support.js";
import { hosts, plugin, project } from "./hosts.js";

const WRAPPER = "use(new Symbol());\n";
const MISTAKES = `${WRAPPER}use({ [Symbol()]: 1 });\nuse(box[Symbol.custom]);\n`;
const SHARED = { preset: "all", settings: JSON.parse(example("docs/plugin.md", '"config"')).settings.symlint };
/** `file:line rule` */
const brief = (findings) => findings.map((finding) => finding.replace(/:\d+ (\S+) \S+ ".*/s, " $1"));

function fromCommandLine(root) {
  const { diagnostics } = JSON.parse(run(root, [binary, "-f", "json"]).stdout);
  return diagnostics.map(({ filename, labels, code }) => `${filename}:${labels[0].span.line} ${code.slice(8, -1)}`);
}

for (const host of hosts) {
  describe(host.name, () => {
    test("rules that are off, options, overrides, ignores and settings come from the nearest config", (t) => {
      const config = {
        rules: { "no-symbol-wrapper": "off", "no-transient-symbol": ["error", { writes: true }] },
        overrides: [{ files: ["b.js"], rules: { "no-symbol-wrapper": "warn", "no-transient-symbol": "off" } }],
        ignorePatterns: ["vendor/"],
        settings: { knownSymbols: ["custom"] },
      };
      const sources = ["a.js", "b.js", "own/c.js", "vendor/d.js"].map((name) => [name, MISTAKES]);
      const configs = { ".symlintrc.json": JSON.stringify(config), "own/.symlintrc.jsonc": "{}" };
      const root = project(t, { ...Object.fromEntries(sources), ...configs });
      const expected = ["a.js:2 no-transient-symbol", "b.js:1 no-symbol-wrapper"];
      expected.push("own/c.js:1 no-symbol-wrapper", "own/c.js:3 no-undefined-key");
      assert.deepEqual(fromCommandLine(root), expected);
      assert.deepEqual(brief(host.lint(root, SHARED)), expected);
    });

    test("a path names one config for every file, and the host keeps its severities and options", (t) => {
      const root = project(t, { "a.js": MISTAKES, "lint/rc.json": '{ "rules": { "no-undefined-key": "off" } }' });
      const rules = { "symlint/no-symbol-wrapper": "off", "symlint/no-transient-symbol": ["warn", { writes: true }] };
      const findings = host.lint(root, { rules, settings: { config: "lint/rc.json" } });
      assert.deepEqual(findings, ['a.js:2:8 no-transient-symbol warning "Symbol()"']);
    });

    test("the baseline hides what it knows, in a component too", (t) => {
      const root = project(t, { "a.js": WRAPPER, "B.vue": `<script>\n${WRAPPER}</script>\n` });
      run(root, [binary, "--write-baseline"], { status: 0 });
      for (const name of ["a.js", "B.vue"]) write(root, { [name]: read(root, name).replace("use(", "fresh(new Symbol());\n$&") });
      assert.deepEqual(brief(host.lint(root, SHARED)), ["B.vue:2 no-symbol-wrapper", "a.js:1 no-symbol-wrapper"]);
      assert.equal(host.lint(root).length, 4);
    });

    test("aliases and tsconfigs come from the config or from the host, and a broken tsconfig gets one notice", (t) => {
      const root = project(t, { ...NEEDS_SETTINGS.files, "b/tsconfig.json": "{", "b/one.js": "", "b/two.js": "" });
      assert.deepEqual(host.lint(root), []);
      const expected = ["aliased.js:2 no-undefined-key", "mapped.ts:2 no-undefined-key"];
      assert.deepEqual(brief(host.lint(root, { settings: NEEDS_SETTINGS.settings })), expected);
      write(root, { ".symlintrc.json": JSON.stringify({ settings: NEEDS_SETTINGS.settings }) });
      assert.deepEqual(brief(host.lint(root, { settings: { config: true } })), expected);
      assert.equal(host.run(root).stderr.match(/symlint: .*b\/tsconfig\.json/g).length, 1);
    });

    test("a broken or missing config fails the run with its place", (t) => {
      const root = project(t, { "a.js": WRAPPER, ".symlintrc.json": '{\n  "rule": {}\n}' });
      for (const [config, message] of [
        [true, /\.symlintrc\.json:2:3: Unknown key `rule`\. Did you mean `rules`\?/],
        ["none.json", /none\.json:1:1: The config cannot be read/],
        [1, /`settings\.symlint\.config`: Expected `true`, `false` or a path/],
      ]) {
        const { status, output } = host.run(root, { settings: { config } }, ["-f", "json"]);
        assert.notEqual(status, 0);
        assert.match(output, message);
      }
    });
  });
}

test("an ESLint that lives on notices a changed config and baseline", async (t) => {
  const cwd = scratch(t, { "a.js": WRAPPER });
  const overrideConfig = [plugin.configs.all, { settings: { symlint: { config: true } } }];
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  const count = async () => (await eslint.lintFiles("a.js"))[0].messages.length;
  assert.equal(await count(), 1);
  write(cwd, { ".symlintrc.json": '{ "categories": { "suspicious": "off" } }' });
  assert.equal(await count(), 0);
  write(cwd, { ".symlintrc.json": "{}" });
  assert.equal(await count(), 1);
  run(cwd, [binary, "--write-baseline"], { status: 0 });
  assert.equal(await count(), 0);
});

const eslintIn = (cwd, ours, fix = false) =>
  new ESLint({ cwd, fix, overrideConfigFile: true, overrideConfig: [...astro.configs["flat/base"], ours] });
const lines = async (eslint) => (await eslint.lintFiles("Page.astro"))[0].messages.map((it) => `${it.line} ${it.ruleId}`);
const at = (...numbers) => numbers.map((line) => `${line} symlint/no-symbol-wrapper`);

describe("eslint-plugin-astro", () => {
  const PAGE = `---
${WRAPPER}---
<script>
    ${WRAPPER}    // eslint-disable-next-line symlint/no-symbol-wrapper
    spared(new Symbol());
</script>
<script>inline(new Symbol());</script>
`;

  test("a client script is reported and fixed once, and its disable comment counts as used", async (t) => {
    const root = scratch(t, { "Page.astro": PAGE });
    assert.deepEqual(await lines(eslintIn(root, plugin.configs.all)), at(2, 5, 9));
    const [{ output }] = await eslintIn(root, plugin.configs.all, true).lintFiles("Page.astro");
    assert.equal(output, PAGE.replaceAll(/(?<!spared\()new /g, ""));
  });

  test("client scripts are reported when the rules are on for them alone", async (t) => {
    const root = scratch(t, { "Page.astro": PAGE });
    assert.deepEqual(await lines(eslintIn(root, { ...plugin.configs.all, files: ["**/*.{js,ts}"] })), at(5, 9));
  });

  test("the baseline covers client scripts", async (t) => {
    const root = scratch(t, { "Page.astro": PAGE });
    run(root, [binary, "--write-baseline"], { status: 0 });
    assert.deepEqual(await lines(eslintIn(root, { ...plugin.configs.all, settings: { symlint: { config: true } } })), []);
  });
});
