// config.schema.json, read by the JSON service of VS Code.

import assert from "node:assert/strict";
import { test } from "node:test";

import service from "vscode-json-languageservice";

import { binary, read, repository, run, scratch } from "../support.js";

const json = service.getLanguageService({});
const schema = JSON.parse(read(repository, "config.schema.json"));
json.configure({ schemas: [{ uri: "file:///config.schema.json", fileMatch: [".symlintrc.json"], schema }] });

function open(text) {
  const document = service.TextDocument.create("file:///.symlintrc.json", "json", 1, text);
  return [document, json.parseJSONDocument(document)];
}

const problems = async (text) => (await json.doValidation(...open(text))).map(({ message }) => message);

/** What is offered where `text` has a `|`. */
async function offers(text) {
  const [document, parsed] = open(text.replace("|", ""));
  const { items } = await json.doComplete(document, document.positionAt(text.indexOf("|")), parsed);
  return items.map(({ label }) => label);
}

test("an editor completes rule names, severities and options", async (t) => {
  const { rules } = JSON.parse(run(scratch(t), [binary, "--print-config"], { status: 0 }).stdout);
  assert.deepEqual(await offers('{"rules": {|}}'), Object.keys(rules));
  assert.ok((await offers('{"overrides": [{"rules": {"no-object-key": |}}]}')).includes('"warn"'));
  assert.deepEqual(await offers('{"rules": {"no-transient-symbol": ["warn", {|}]}}'), ["writes"]);
});

test("an editor accepts the frozen config", async () => {
  const frozen = read(repository, "tests/cli/frozen/symlintrc.json");
  assert.deepEqual(await problems(frozen.replace(/"\$schema".*/, "")), []);
});

test("an editor marks what symlint refuses", async (t) => {
  for (const config of [
    { rule: {} },
    { rules: { eqeqeq: "off" } },
    { rules: { "symlint/no-object-key": 3 } },
    { rules: { "no-object-key": ["warn", { writes: true }] } },
    { categories: { style: "off" } },
    { overrides: [{ rules: {} }] },
    { settings: { knownSymbols: [1] } },
  ]) {
    const text = JSON.stringify(config);
    run(scratch(t, { ".symlintrc.json": text }), [binary], { status: 2 });
    assert.notDeepEqual(await problems(text), [], text);
  }
});
