// What differs from one editor to the next.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";
import { NEEDS_SETTINGS, binary, run, scratch, write } from "../support.js";
import { IMPORT_PAIR, KEYS_WITHOUT_EXPORT, PULLING, WRAPPER, brief, eventually, start } from "./session.js";

test("--stdio is accepted, and the server ends with the process of --clientProcessId", async (t) => {
  const client = spawn("node", ["-e", "process.stdin.resume()"]);
  t.after(() => client.kill());
  const session = await start(t, { args: ["--stdio", `--clientProcessId=${client.pid}`] });
  await session.open("a.js", WRAPPER);
  await session.shows("a.js", ["0:no-symbol-wrapper"]);
  client.kill();
  await eventually(() => session.process.exitCode, 1);
});

test("changes outside the workspace folders are noticed, though no watcher reports them", async (t) => {
  const files = { "keys.js": IMPORT_PAIR["keys.js"], "app/use.js": IMPORT_PAIR["use.js"].replace("./", "../") };
  const pushed = await start(t, { files, folders: ["app"] });
  const pulling = await start(t, { root: pushed.root, folders: ["app"], capabilities: PULLING });
  await Promise.all([pushed, pulling].map((session) => session.open("app/use.js")));
  await pushed.shows("app/use.js", []);
  assert.deepEqual(await pulling.pull("app/use.js"), []);

  write(pushed.root, { "keys.js": KEYS_WITHOUT_EXPORT });
  await pushed.shows("app/use.js", ["1:no-undefined-key"]);
  await eventually(() => pulling.refreshes > 0, true);
  assert.deepEqual(brief(await pulling.pull("app/use.js")), ["1:no-undefined-key"]);
});

test("a config above the workspace folder is noticed when it changes", async (t) => {
  const session = await start(t, { files: { ".symlintrc.jsonc": "{}", "app/a.js": WRAPPER }, folders: ["app"] });
  await session.open("app/a.js");
  await session.shows("app/a.js", ["0:no-symbol-wrapper"]);
  write(session.root, { ".symlintrc.jsonc": '{ "categories": { "suspicious": "off" } }' });
  await session.shows("app/a.js", []);
});

test("every setting reaches diagnostics and hover, and a broken tsconfig is logged", async (t) => {
  const files = { ...NEEDS_SETTINGS.files, "a.test.js": "use(`${Symbol()}`);\n", "b/tsconfig.json": "{", "b/b.js": "" };
  const session = await start(t, { files });
  const logged = [];
  session.connection.onNotification("window/logMessage", ({ message }) => logged.push(message));
  for (const name of ["aliased.js", "mapped.ts", "a.test.js", "b/b.js"]) {
    await session.open(name);
    await session.shows(name, []);
  }
  const settings = { ...NEEDS_SETTINGS.settings, allRulesInTests: true };
  await session.changeOnDisk(".symlintrc.json", JSON.stringify({ settings }));
  await session.shows("aliased.js", ["1:no-undefined-key"]);
  await session.shows("mapped.ts", ["1:no-undefined-key"]);
  await session.shows("a.test.js", ["0:no-symbol-coercion"]);
  assert.match((await session.hover("aliased.js", 1, 40)).contents.value, /`undefined`/);
  assert.deepEqual(logged.map((message) => /b\/tsconfig\.json/.test(message)), [true]);
});

test("syntax errors are left to an editor that marks them itself", async (t) => {
  for (const [options, expected] of [
    [{ clientInfo: { name: "Visual Studio Code" } }, []],
    [{ initializationOptions: { syntaxErrors: false } }, []],
    [{ clientInfo: { name: "Visual Studio Code" }, initializationOptions: { syntaxErrors: true } }, ["0:syntax-error"]],
  ]) {
    const session = await start(t, options);
    await session.open("a.js", "const = 1;");
    assert.deepEqual(brief(await session.pushed("a.js")), expected);
  }
});

test("a finding links to its rule's page, unless the page cannot be written", async (t) => {
  const capabilities = { textDocument: { publishDiagnostics: { codeDescriptionSupport: true } } };
  const describe = async (cache) => {
    const session = await start(t, { capabilities, env: { XDG_CACHE_HOME: cache } });
    await session.open("a.js", WRAPPER);
    return (await session.pushed("a.js"))[0].codeDescription;
  };
  const root = scratch(t, { file: "" });
  const page = run(root, [binary, "--explain", "no-symbol-wrapper"]).stdout;
  assert.equal(fs.readFileSync(new URL((await describe(root)).href), "utf8"), page);
  assert.equal(await describe(`${root}/file`), undefined);
});

test("the baseline hides what it knows, comes and goes, and is marked when broken", async (t) => {
  const BASELINE = ".symlint-baseline.json";
  const session = await start(t, { files: { "a.js": WRAPPER } });
  await session.open("a.js", `fresh(new Symbol());\n${WRAPPER}`);
  const both = ["0:no-symbol-wrapper", "1:no-symbol-wrapper"];
  await session.shows("a.js", both);

  run(session.root, [binary, "--write-baseline"], { status: 0 });
  await session.changeOnDisk(BASELINE, fs.readFileSync(`${session.root}/${BASELINE}`));
  await session.shows("a.js", both.slice(0, 1));
  const disabler = (await session.actions("a.js")).find(({ title }) => title.startsWith("Disable"));
  assert.deepEqual(disabler.edit.changes[session.uri("a.js")].map(({ range }) => range.start.line), [0]);

  await session.changeOnDisk(BASELINE, "{\n<<<<<<<");
  await session.shows(BASELINE, ["1:invalid-config"]);
  await session.shows("a.js", both);
  await session.changeOnDisk(BASELINE);
  await session.shows(BASELINE, []);
});
