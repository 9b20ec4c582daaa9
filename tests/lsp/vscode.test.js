import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { before, test } from "node:test";
import { unzipSync } from "fflate";
import { findBinary } from "../../editors/vscode/src/find-binary.js";
import { binary, repository, scratch, write } from "../support.js";
import { WRAPPER, brief, eventually } from "./session.js";
import { standIn } from "./vscode-stand-in.js";

let entries;
const read = (name) => Buffer.from(entries[path.posix.join("extension", name)]).toString();

before(() => {
  execFileSync("npm", ["run", "package", "-w", "editors/vscode", "--", "--out", "test.vsix"], { cwd: repository, stdio: "pipe" });
  const vsix = path.join(repository, "editors/vscode/test.vsix");
  entries = unzipSync(fs.readFileSync(vsix));
  fs.rmSync(vsix);
});

test("the extension packs to a .vsix that holds all it needs", () => {
  const manifest = JSON.parse(read("package.json"));

  assert.equal(`symlint ${manifest.version}\n`, execFileSync(binary, ["--version"], { encoding: "utf8" }));
  const [{ fileMatch, url }] = manifest.contributes.jsonValidation;
  assert.equal(fileMatch, ".symlintrc.json");
  assert.equal(read(url), fs.readFileSync(path.join(repository, "config.schema.json"), "utf8"));
  assert.match(read("LICENSE.txt"), /MIT/);
});

test("the packed extension starts the server, shows its findings, restarts it and reports a wrong path", async (t) => {
  const root = scratch(t, { ...entries, "node_modules/vscode/index.js": "module.exports = globalThis.vscode;" });
  const editor = standIn({ root, name: "a.js", text: WRAPPER });
  process.env.XDG_CACHE_HOME = scratch(t);
  globalThis.vscode = editor.api;
  const extension = createRequire(import.meta.url)(path.join(root, "extension"));
  t.after(extension.deactivate);

  await editor.configure(binary);
  await extension.activate({ subscriptions: [] });
  assert.deepEqual(editor.errors, []);
  await eventually(() => brief(editor.diagnostics), ["0:no-symbol-wrapper"]);
  assert.match(fs.readFileSync(editor.diagnostics[0].code.target.fsPath, "utf8"), /^# no-symbol-wrapper\n/);

  editor.text = "const = 1;";
  await editor.commands.get("symlint.restart")();
  await eventually(() => editor.diagnostics, []);

  editor.text = `\n${WRAPPER}`;
  await editor.commands.get("symlint.restart")();
  await eventually(() => brief(editor.diagnostics), ["1:no-symbol-wrapper"]);
  assert.deepEqual(editor.errors, []);

  await editor.configure("missing");
  assert.deepEqual(editor.errors, ["The setting symlint.path names no executable file: missing"]);
});

test("the extension prefers the setting, then node_modules, PATH and Cargo's folder", (t) => {
  const root = scratch(t);
  const at = (name) => path.join(root, name);
  const places = { folders: [at("other"), at("repo/app")], home: at("home"), env: { PATH: `${at("none")}:${at("bin")}` } };
  const find = (configured = "") => findBinary({ ...places, configured });
  const install = (name) => {
    write(root, { [name]: "" });
    fs.chmodSync(at(name), 0o755);
    return at(name);
  };

  write(root, { "none/symlint": "not executable" });
  assert.throws(find, /Install it, or set symlint\.path/);
  for (const folder of ["home/.cargo/bin", "bin", "repo/node_modules/.bin", "repo/app/node_modules/.bin"]) {
    assert.equal(install(`${folder}/symlint`), find());
  }
  assert.equal(install("repo/app/tools/lint"), find("tools/lint"));
  assert.equal(install("home/lint"), find("~/lint"));
  assert.equal(at("bin/symlint"), find(at("bin/symlint")));
  assert.throws(() => find("tools"), /names no executable file: tools/);
});
