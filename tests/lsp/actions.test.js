import assert from "node:assert/strict";
import { test } from "node:test";
import { IMPORT_PAIR, WATCHING, WRAPPER, brief, range, start } from "./session.js";

const MISSPELT = "export const read = (box) => box[Symbol.iterater];\n";
const kinds = (actions) => actions.map(({ kind }) => kind);

test("a fix is preferred and a suggestion is not, and each removes its finding", async (t) => {
  const session = await start(t);
  for (const [name, text, fixed, isPreferred] of [
    ["fix.js", WRAPPER, "Symbol();\n", true],
    ["suggestion.js", MISSPELT, MISSPELT.replace("iterater", "iterator"), false],
  ]) {
    await session.open(name, text);
    const diagnostics = await session.pushed(name);
    const [action] = await session.actions(name, { where: diagnostics[0].range, diagnostics });
    assert.deepEqual([action.kind, action.isPreferred, action.diagnostics], ["quickfix", isPreferred, diagnostics]);
    assert.equal(await session.apply(name, action), fixed);
    assert.deepEqual(await session.pushed(name), []);
  }
});

test("quick fixes are for the findings in the range or named by the client", async (t) => {
  const session = await start(t);
  await session.open("a.js", `1; ${WRAPPER}2; ${WRAPPER}`);
  const [, second] = await session.pushed("a.js");
  const about = async (options) => {
    const actions = await session.actions("a.js", { only: ["quickfix"], ...options });
    return actions.flatMap(({ diagnostics }) => diagnostics);
  };
  assert.deepEqual(await about({ where: range(1, 0) }), []);
  assert.deepEqual(await about({ where: range(1, 5) }), [second, second]);
  assert.deepEqual(await about({ where: range(1, 0), diagnostics: [second] }), [second, second]);
});

test("fix-all applies every safe fix, no suggestion, and touches no other line", async (t) => {
  const session = await start(t);
  await session.open("a.js", `\ufeffnew Symbol(new Symbol().description);\r\n${MISSPELT}"😀";\rnew Symbol();`);
  for (const only of ["source", "source.fixAll", "source.fixAll.symlint"]) {
    assert.deepEqual(kinds(await session.actions("a.js", { only: [only] })), ["source.fixAll.symlint"]);
  }
  assert.deepEqual(await session.actions("a.js", { only: ["source.fix", "source.fixAll.eslint", "refactor"] }), []);
  const [action] = await session.actions("a.js", { where: range(1, 0), only: ["source.fixAll"] });
  assert.deepEqual(action.edit.changes[session.uri("a.js")].map((edit) => edit.range.start.line), [0, 3]);
  const fixed = `\ufeffSymbol(Symbol().description);\r\n${MISSPELT}"😀";\rSymbol();`;
  assert.equal(await session.apply("a.js", action), fixed);
  assert.deepEqual(await session.actions("a.js", { only: ["source.fixAll"] }), []);
});

test("fix-all changes the scripts of a component and not its markup", async (t) => {
  const session = await start(t);
  for (const [name, layOut] of Object.entries({
    "a.vue": (code) => `<template>😀 new Symbol()</template><script>${code}</script>\n<script setup>${code}</script>`,
    "a.svelte": (code) => `<p>😀 new Symbol()</p><script lang="ts">${code}</script>`,
    "a.astro": (code) => `---\n${code}---\n<p>😀 new Symbol()</p><script>${code}</script>`,
  })) {
    await session.open(name, layOut(WRAPPER));
    const [action] = await session.actions(name, { only: ["source.fixAll"] });
    assert.equal(await session.apply(name, action), layOut("Symbol();\n"));
  }
});

test("edits carry the document's version when the client takes that", async (t) => {
  const session = await start(t, { capabilities: { ...WATCHING, workspace: { workspaceEdit: { documentChanges: true } } } });
  await session.open("a.js", "");
  await session.change("a.js", { text: WRAPPER });
  const [{ edit }] = await session.actions("a.js");
  assert.deepEqual(edit.documentChanges[0].textDocument, { uri: session.uri("a.js"), version: 2 });
});

test("a client without action literals gets commands that have it apply the edit, or nothing", async (t) => {
  const session = await start(t, { capabilities: { workspace: { applyEdit: true } } });
  assert.equal(session.offered.codeActionProvider, true);
  await session.open("a.js", WRAPPER);
  const [{ title, command, arguments: args, ...rest }] = await session.actions("a.js");
  assert.deepEqual([typeof title, [command], rest], ["string", session.offered.executeCommandProvider.commands, {}]);
  const asked = new Promise((resolve) => session.connection.onRequest("workspace/applyEdit", (it) => (resolve(it), { applied: true })));
  await session.connection.sendRequest("workspace/executeCommand", { command, arguments: args });
  assert.equal(await session.apply("a.js", await asked), "Symbol();\n");
  await assert.rejects(session.connection.sendRequest("workspace/executeCommand", { command: "other" }), /Cannot run/);

  const unable = await start(t, { capabilities: {} });
  await unable.open("a.js", WRAPPER);
  assert.deepEqual([unable.offered.codeActionProvider, await unable.actions("a.js")], [undefined, []]);
});

const ABOVE = "// symlint-disable-next-line no-symbol-wrapper";
const AFTER = " // symlint-disable-line no-symbol-wrapper";
const INLINE = " /* symlint-disable-line no-symbol-wrapper */ ";

// What the action inserts stands between « and ».
for (const [place, name, marked] of [
  ["an indented line", "a.js", `{\r\n«\t${ABOVE}\r\n»\tnew Symbol();\r\n}`],
  ["the line after a byte-order mark", "a.js", `\ufeff«${ABOVE}\n»new Symbol();`],
  ["a line with a directive", "a.js", "// symlint-disable-next-line no-object-key«, no-symbol-wrapper» -- why\nnew Symbol();"],
  ["a line with ESLint's directive", "a.js", `// eslint-disable-next-line no-new\nnew Symbol();«${AFTER}»`],
  ["a line that starts in a template", "a.js", `tag\`\n\${new Symbol()}\`;«${AFTER}»`],
  ["a line inside a template", "a.js", `tag\`\n\${«${INLINE}»new Symbol()}\n\`;`],
  ["a line of JSX text", "a.jsx", `<p>\n  {f(«${INLINE}»new Symbol())}\n</p>;`],
  ["a one-line script block", "a.vue", `<script>f(«${INLINE}»new Symbol())</script>`],
]) {
  test(`a rule can be disabled for ${place}`, async (t) => {
    const session = await start(t);
    await session.open(name, marked.replace(/«.*»/s, ""));
    assert.equal((await session.pushed(name)).length, 1);
    const action = (await session.actions(name)).find(({ title }) => title === "Disable no-symbol-wrapper for this line");
    assert.equal(await session.apply(name, action), marked.replaceAll(/[«»]/g, ""));
    assert.deepEqual(await session.pushed(name), []);
  });
}

test("a syntax error cannot be disabled", async (t) => {
  const session = await start(t);
  await session.open("a.js", "const = 1;");
  assert.deepEqual(brief(await session.pushed("a.js")), ["0:syntax-error"]);
  assert.deepEqual(await session.actions("a.js"), []);
});

test("hover says which key a computed key is and where it was made", async (t) => {
  const session = await start(t, { files: IMPORT_PAIR });
  await session.open("use.js");
  const hover = await session.hover("use.js", 1, 40);
  assert.deepEqual(hover.range, range(1, 33, 1, 44));
  const [what, where] = hover.contents.value.split("\n\n");
  assert.match(what, /state/);
  assert.ok(where.includes(`${session.uri("keys.js")}#L2`), where);
  assert.equal(await session.hover("use.js", 1, 2), null);

  await session.open("keys.js", 'export const kState = Symbol.for("unsaved");');
  assert.match((await session.hover("use.js", 1, 40)).contents.value, /unsaved[^]*keys\.js:1/);
  await session.open("table.js", "const keys = { a: Symbol() };\nbox[keys.b] = 1;");
  assert.match((await session.hover("table.js", 1, 5)).contents.value, /`undefined`[^]*Looked for here: .*table\.js:1/);
});

test("hover is plain text for a client without Markdown", async (t) => {
  const session = await start(t, { capabilities: { textDocument: { hover: { contentFormat: ["plaintext"] } } } });
  await session.open("a.vue", '<script>\nconst k = Symbol("mine");\nbox[k] = 1;\n</script>');
  const { contents } = await session.hover("a.vue", 2, 4);
  assert.equal(contents.kind, "plaintext");
  assert.match(contents.value, /Made here: a\.vue:2\n\nconst k = Symbol\("mine"\);$/);
});
