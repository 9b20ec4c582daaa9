// An editing session, run inside VS Code as an extension, in the project that vscode.js lays out.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { isDeepStrictEqual } = require("node:util");
const { Position, Uri, WorkspaceEdit, commands, languages, window, workspace } = require("vscode");

const at = (name) => path.join(workspace.workspaceFolders[0].uri.fsPath, name);
const report = (outcome) => fs.writeFileSync(at("../outcome"), outcome);
const open = async (name) => (await window.showTextDocument(Uri.file(at(name)), { preview: false })).document;
const from = (source, { uri }) => languages.getDiagnostics(uri).filter((found) => found.source === source);
const ours = (document) => from("symlint", document).map(({ range, code }) => `${range.start.line}:${code.value}`);

function insert({ uri }, line) {
  const edit = new WorkspaceEdit();
  edit.insert(uri, new Position(0, 0), line);
  return workspace.applyEdit(edit);
}

async function eventually(read, expected) {
  const deadline = Date.now() + 120_000;
  while (!isDeepStrictEqual(await read(), expected) && Date.now() < deadline) await sleep(50);
  assert.deepEqual(await read(), expected);
}

async function session() {
  // The baseline knows line 0.
  const wrapper = await open("wrapper.js");
  await eventually(() => ours(wrapper), ["1:no-symbol-wrapper"]);
  const [{ code, range }] = from("symlint", wrapper);
  assert.match((await workspace.openTextDocument(code.target)).getText(), /^# no-symbol-wrapper\n/);

  // VS Code cancels a request when the editor's state changes under it, as it does while starting.
  const ask = () => commands.executeCommand("vscode.executeCodeActionProvider", wrapper.uri, range, "quickfix");
  let fix;
  await eventually(async () => Boolean((fix = (await ask().catch(() => [])).find((it) => it.isPreferred))), true);
  await workspace.applyEdit(fix.edit);
  await eventually(() => [wrapper.lineAt(1).text, ours(wrapper)], ["fresh(Symbol());", []]);

  await insert(wrapper, "again(new Symbol());\n");
  await eventually(() => ours(wrapper), ["0:no-symbol-wrapper"]);
  await insert(wrapper, "const = 1;\n");
  await eventually(() => [from("ts", wrapper).length > 0, ours(wrapper)], [true, []]);

  const use = await open("use.js");
  await eventually(() => ours(use), ["2:no-symbol-wrapper"]);
  fs.writeFileSync(at("../keys.js"), 'export const kOther = Symbol("other");\n');
  await eventually(() => ours(use), ["1:no-undefined-key", "2:no-symbol-wrapper"]);
}

exports.activate = () => {
  session().then(() => report("done"), (failure) => report(failure.stack));
};
