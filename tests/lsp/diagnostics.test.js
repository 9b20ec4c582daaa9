import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { IMPORT_PAIR, KEYS_WITHOUT_EXPORT, PULLING, WRAPPER } from "./session.js";
import { scratch, write } from "../support.js";
import { brief, eventually, range, start } from "./session.js";

const UNDEFINED_KEY = ["1:no-undefined-key"];
const tsconfig = (file) => JSON.stringify({ compilerOptions: { paths: { "@keys": [file] } } });

test("unsaved text is linted as it is typed, and closing clears it", async (t) => {
  const session = await start(t, { files: { "a.js": "Symbol();\n" } });
  await session.open("a.js");
  assert.deepEqual(await session.pushed("a.js"), []);
  await session.change("a.js", { range: range(0, 0), text: "new " });
  const [{ code, source, severity, message }] = await session.pushed("a.js");
  assert.deepEqual({ code, source, severity }, { code: "no-symbol-wrapper", source: "symlint", severity: 2 });
  assert.match(message, /Symbol.*\nhelp: /);
  await session.close("a.js");
  await session.shows("a.js", []);
});

test("a client that pulls gets nothing pushed, and is told when another file's result changes", async (t) => {
  const session = await start(t, { files: IMPORT_PAIR, capabilities: PULLING });
  assert.equal(session.offered.diagnosticProvider.interFileDependencies, true);
  await session.open("use.js");
  await session.open("keys.js");
  assert.deepEqual([await session.pull("use.js"), await session.pull("keys.js")], [[], []]);
  const refreshes = session.refreshes;
  await session.change("keys.js", { text: KEYS_WITHOUT_EXPORT });
  await eventually(() => session.refreshes > refreshes, true);
  assert.deepEqual(brief(await session.pull("use.js")), UNDEFINED_KEY);
  assert.deepEqual(session.publications, []);
});

test("Neovim gets diagnostics pushed unless it can be told to pull again", async (t) => {
  const pulls = async (name, capabilities) => "diagnosticProvider" in (await start(t, { capabilities, clientInfo: { name } })).offered;
  const { textDocument } = PULLING;
  assert.equal(await pulls("Neovim", { textDocument }), false);
  assert.equal(await pulls("Neovim", PULLING), true);
  assert.equal(await pulls("another", { textDocument }), true);
});

test("a file that is not open is pulled from disk", async (t) => {
  const session = await start(t, { files: { "a.js": WRAPPER }, capabilities: PULLING });
  assert.deepEqual(brief(await session.pull("a.js")), ["0:no-symbol-wrapper"]);
  assert.deepEqual(await session.pull("missing.js"), []);
});

test("removing an export marks its use, until the unsaved text is thrown away", async (t) => {
  const session = await start(t, { files: IMPORT_PAIR });
  await session.open("use.js");
  await session.open("keys.js");
  await session.shows("use.js", []);
  await session.change("keys.js", { text: KEYS_WITHOUT_EXPORT });
  await session.shows("use.js", UNDEFINED_KEY);
  await session.close("keys.js");
  await session.shows("use.js", []);
});

test("an import that changes on disk is noticed through the client's watcher", async (t) => {
  const session = await start(t, { files: IMPORT_PAIR });
  await eventually(() => session.registrations.map(({ method }) => method), ["workspace/didChangeWatchedFiles"]);
  await session.open("use.js");
  await session.shows("use.js", []);
  await session.changeOnDisk("keys.js", KEYS_WITHOUT_EXPORT);
  await session.shows("use.js", UNDEFINED_KEY);
  await session.changeOnDisk("keys.js");
  await session.shows("use.js", []);
  await session.changeOnDisk("keys.js", KEYS_WITHOUT_EXPORT);
  await session.shows("use.js", UNDEFINED_KEY);
});

test("unsaved text reaches a component through a re-export", async (t) => {
  const component = '<p>é</p><script>import { kState } from "./index.js";\nconst read = (box) => box[kState];</script>';
  const session = await start(t, { files: { ...IMPORT_PAIR, "index.js": 'export * from "./keys.js";', "a.svelte": component } });
  await session.open("a.svelte");
  await session.shows("a.svelte", []);
  await session.open("keys.js", KEYS_WITHOUT_EXPORT);
  await session.shows("a.svelte", UNDEFINED_KEY);
});

test("a change to tsconfig.json redirects imports", async (t) => {
  const files = { ...IMPORT_PAIR, "fewer.js": KEYS_WITHOUT_EXPORT, "tsconfig.json": tsconfig("./keys.js") };
  const session = await start(t, { files: { ...files, "use.ts": files["use.js"].replace("./keys.js", "@keys") } });
  await session.open("use.ts");
  await session.shows("use.ts", []);
  await session.changeOnDisk("tsconfig.json", tsconfig("./fewer.js"));
  await session.shows("use.ts", UNDEFINED_KEY);
});

for (const [client, options] of [
  ["cannot watch files", { capabilities: {} }],
  ["refuses to watch files", { refusesRegistration: true }],
]) {
  test(`changes on disk are noticed unprompted when the client ${client}`, async (t) => {
    const session = await start(t, { files: IMPORT_PAIR, ...options });
    await session.open("use.js");
    await session.shows("use.js", []);
    write(session.root, { "keys.js": KEYS_WITHOUT_EXPORT });
    await session.shows("use.js", UNDEFINED_KEY);
    write(session.root, { ".symlintrc.json": '{ "rules": { "no-undefined-key": "off" } }' });
    await session.shows("use.js", []);
  });
}

test("related locations lead to the cause, in this file or another", async (t) => {
  const files = {
    "clé #1/table.ts": 'const k = "a";\nexport const table = {\n  [k]: 1,\n  a: 2,\n};\n',
    "clé #1/box.ts": "// 😀\nexport interface Box { size: number }\n",
    "use.ts": 'import type { Box } from "./box";\nconst k = Symbol();\nexport const box: Box = { size: 1, [k]: 2 };\n',
  };
  const session = await start(t, { files });
  const causes = async (name) => {
    const [{ relatedInformation }] = await session.pushed(name);
    return relatedInformation.map(({ location }) => `${location.uri} ${location.range.start.line}`);
  };
  await session.open("clé #1/table.ts");
  assert.ok((await causes("clé #1/table.ts")).includes(`${session.uri("clé #1/table.ts")} 2`));

  await session.open("clé #1/use.ts", files["use.ts"]);
  assert.ok((await causes("clé #1/use.ts")).includes(`${session.uri("clé #1/box.ts")} 1`));
  await session.open("clé #1/box.ts", `\n\n${files["clé #1/box.ts"]}`);
  await session.change("clé #1/use.ts", { text: files["use.ts"] });
  assert.ok((await causes("clé #1/use.ts")).includes(`${session.uri("clé #1/box.ts")} 3`));
});

test("unsaved text counts for importers in a folder opened through a symbolic link", async (t) => {
  const root = path.join(scratch(t), "link");
  fs.symlinkSync(scratch(t, IMPORT_PAIR), root);
  const session = await start(t, { root });
  await session.open("use.js");
  assert.ok((await session.hover("use.js", 1, 40)).contents.value.includes(session.uri("keys.js")));
  await session.open("keys.js", KEYS_WITHOUT_EXPORT);
  await session.shows("use.js", UNDEFINED_KEY);
});

test("a file is the same file however its URI is spelt", async (t) => {
  const session = await start(t, { files: IMPORT_PAIR });
  await session.open("use.js");
  await session.open(`file://localhost${session.root}/sub/../%6Beys%2ejs`, KEYS_WITHOUT_EXPORT);
  await session.shows("use.js", UNDEFINED_KEY);
});

test("a document without a telling name is linted as its language", async (t) => {
  const session = await start(t);
  const typed = "const k: unknown = new Symbol();\n";
  for (const [name, text, language, expected] of [
    ["untitled:Untitled-1", typed, "typescript", ["0:no-symbol-wrapper"]],
    ["untitled:Untitled-2", `<p>hi</p>\n<script>${WRAPPER}</script>`, "svelte", ["1:no-symbol-wrapper"]],
    ["git:/src/a.ts?ref=v1.0", typed, "plaintext", ["0:no-symbol-wrapper"]],
    ["bin/tool", `#!/usr/bin/env node\n${WRAPPER}`, "javascript", ["1:no-symbol-wrapper"]],
    ["notes.md", WRAPPER, "markdown", []],
  ]) {
    await session.open(name, text, language);
    assert.deepEqual(brief(await session.pushed(name)), expected, name);
  }
});

test("half-typed code gives at most a syntax error, and the finished line its finding", async (t) => {
  const session = await start(t);
  await session.open("a.ts", "");
  for (const [column, text] of [..."export const o: Record<symbol, string> = { [new Symbol()]: `${1}` };"].entries()) {
    await session.change("a.ts", { range: range(0, column), text });
    for (const { code } of await session.pushed("a.ts")) assert.match(code, /^(syntax-error|no-.*)$/);
  }
  assert.ok(brief(await session.pushed("a.ts")).includes("0:no-symbol-wrapper"));
});

const DEPTH = 200_000;
for (const [what, code] of Object.entries({
  brackets: "[".repeat(DEPTH) + "]".repeat(DEPTH),
  negations: `${"!".repeat(DEPTH)}a`,
  arrows: `${"a => ".repeat(DEPTH)}a`,
  "else-ifs": `() => { ${"if (a) {} else ".repeat(DEPTH)}{} }`,
  additions: `${"a + ".repeat(DEPTH)}a`,
})) {
  test(`200,000 nested ${what} are refused, in a document or its import, and the server goes on`, async (t) => {
    const session = await start(t, { files: { ...IMPORT_PAIR, "keys.js": `export const kState = ${code};` } });
    await session.open("use.js");
    assert.deepEqual(await session.pushed("use.js"), []);
    await session.open("keys.js");
    assert.deepEqual(brief(await session.pushed("keys.js")), ["0:limit-exceeded"]);
    assert.equal(await session.hover("keys.js", 0, 100), null);
    assert.deepEqual(await session.actions("keys.js"), []);
    await session.change("keys.js", { text: KEYS_WITHOUT_EXPORT });
    await session.shows("use.js", UNDEFINED_KEY);
  });
}

test("a panic is a diagnostic on its file, and other files are still linted", async (t) => {
  const session = await start(t, { env: { SYMLINT_TEST_PANIC: "bad.js" } });
  await session.open("bad.js", WRAPPER);
  await session.shows("bad.js", ["0:internal-error"]);
  await session.open("good.js", WRAPPER);
  await session.shows("good.js", ["0:no-symbol-wrapper"]);
});
