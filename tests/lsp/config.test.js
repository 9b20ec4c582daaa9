import assert from "node:assert/strict";
import { test } from "node:test";
import { DidChangeWorkspaceFoldersNotification } from "vscode-languageserver-protocol";
import { PULLING, WRAPPER, brief, eventually, start } from "./session.js";

const CONFIG = ".symlintrc.json";
const config = (severity) => JSON.stringify({ rules: { "no-symbol-wrapper": severity } });
const MISSPELT = '{\n  "rules": { "no-symbol-wraper": "off" }\n}';
const BROKEN = ["1:invalid-config"];
const severities = (session, name) => () => session.latest(name)?.diagnostics.map(({ severity }) => severity);

test("a config takes effect when it is created, changed and deleted", async (t) => {
  const session = await start(t);
  await session.open("src/a.js", WRAPPER);
  for (const [text, expected] of [[config("error"), [1]], [config("off"), []], [undefined, [2]]]) {
    await session.changeOnDisk(CONFIG, text);
    await eventually(severities(session, "src/a.js"), expected);
  }
});

test("a broken config is marked and announced, and the last good one stays in force", async (t) => {
  const session = await start(t, { files: { [CONFIG]: config("error") } });
  await session.open("a.js", WRAPPER);
  await session.pushed("a.js");
  await session.changeOnDisk(CONFIG, MISSPELT);
  await session.shows(CONFIG, BROKEN);
  assert.match(session.latest(CONFIG).diagnostics[0].message, /no-symbol-wrapper/);
  await session.change("a.js", { text: WRAPPER });
  assert.equal((await session.pushed("a.js"))[0].severity, 1);
  assert.deepEqual(await session.actions("a.js", { only: ["source.fixAll"] }), []);

  await session.changeOnDisk(CONFIG, config("off"));
  await session.shows(CONFIG, []);
  await session.shows("a.js", []);
  assert.equal(session.shownMessages.length, 1);
  assert.match(session.shownMessages[0], /\.symlintrc\.json/);
});

test("a config that is broken from the start is marked with no file open, and the defaults apply", async (t) => {
  const session = await start(t, { files: { [CONFIG]: MISSPELT } });
  await session.shows(CONFIG, BROKEN);
  await session.open("a.js", WRAPPER);
  await session.shows("a.js", ["0:no-symbol-wrapper"]);
});

test("a nested config is marked when it breaks, with no file under it open", async (t) => {
  const session = await start(t);
  await session.changeOnDisk(`deep/${CONFIG}`, MISSPELT);
  await session.shows(`deep/${CONFIG}`, BROKEN);
  await session.changeOnDisk(`deep/${CONFIG}`);
  await session.shows(`deep/${CONFIG}`, []);
});

test("an error in an extended config is marked there, open or not", async (t) => {
  const session = await start(t, { files: { [CONFIG]: '{ "extends": ["./base.json"] }', "base.json": MISSPELT } });
  await session.shows("base.json", BROKEN);
  await session.open("base.json", `\n${MISSPELT}`, "json");
  await session.shows("base.json", ["2:invalid-config"]);
});

test("an open config is checked as it is typed", async (t) => {
  const session = await start(t, { files: { [CONFIG]: MISSPELT } });
  await session.open(CONFIG, "{}", "jsonc");
  assert.deepEqual(await session.pushed(CONFIG), []);
  await session.change(CONFIG, { text: '{\n\n  "rules": ]' });
  assert.deepEqual(brief(await session.pushed(CONFIG)), ["2:invalid-config"]);
  await session.close(CONFIG);
  await session.shows(CONFIG, BROKEN);
});

test("a client that pulls has a broken config pushed only while it is not open", async (t) => {
  const session = await start(t, { files: { [CONFIG]: MISSPELT }, capabilities: PULLING });
  await session.shows(CONFIG, BROKEN);
  await session.open(CONFIG);
  await session.shows(CONFIG, []);
  assert.deepEqual(brief(await session.pull(CONFIG)), BROKEN);
});

test("each workspace folder has its own config, and folders come and go", async (t) => {
  const files = { [`one/${CONFIG}`]: config("error"), [`two/${CONFIG}`]: config("off"), [`new/${CONFIG}`]: MISSPELT };
  const session = await start(t, { files, folders: ["one", "two"] });
  for (const [name, expected] of [["one/a.js", [1]], ["two/a.js", []], ["outside/a.js", [2]]]) {
    await session.open(name, WRAPPER);
    await eventually(severities(session, name), expected);
  }
  const folder = { name: "new", uri: session.uri("new") };
  const send = (event) => session.connection.sendNotification(DidChangeWorkspaceFoldersNotification.type, { event });
  await send({ added: [folder], removed: [] });
  await session.shows(`new/${CONFIG}`, BROKEN);
  await send({ added: [], removed: [folder] });
  await session.shows(`new/${CONFIG}`, []);
});

test("a file is skipped while .gitignore names it, unless it is in a workspace folder of its own", async (t) => {
  const session = await start(t, { folders: [".", "node_modules/patched"] });
  for (const name of ["built/a.js", "node_modules/patched/a.js"]) {
    await session.open(name, WRAPPER);
    await session.shows(name, ["0:no-symbol-wrapper"]);
  }
  await session.changeOnDisk(".gitignore", "built/\n");
  await session.shows("built/a.js", []);
  await session.changeOnDisk(".gitignore");
  await session.shows("built/a.js", ["0:no-symbol-wrapper"]);
});

test("the flags that choose rules apply", async (t) => {
  const session = await start(t, { args: ["-D", "no-symbol-wrapper"] });
  await session.open("a.js", WRAPPER);
  await eventually(severities(session, "a.js"), [1]);
});

test("a file that --ignore-pattern leaves out gets no diagnostics", async (t) => {
  const session = await start(t, { capabilities: PULLING, args: ["--ignore-pattern", "built/"] });
  await session.open("built/deep/a.js", WRAPPER);
  await session.open("a.js", WRAPPER);
  assert.deepEqual(brief(await session.pull("built/deep/a.js")), []);
  assert.deepEqual(brief(await session.pull("a.js")), ["0:no-symbol-wrapper"]);
});
