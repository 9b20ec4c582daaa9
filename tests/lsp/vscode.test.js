import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { findBinary } from "../../editors/vscode/src/find-binary.js";
import { binary, repository, scratch, write } from "./session.js";

test("the extension packs to a .vsix that holds all it needs", (t) => {
  const vsix = path.join(scratch(t), "symlint.vsix");
  execFileSync("npm", ["run", "package", "-w", "editors/vscode", "--", "--out", vsix], { cwd: repository, stdio: "pipe" });
  const entries = unzipSync(fs.readFileSync(vsix));
  const read = (name) => Buffer.from(entries[path.posix.join("extension", name)]).toString();
  const manifest = JSON.parse(read("package.json"));

  assert.equal(`symlint ${manifest.version}\n`, execFileSync(binary, ["--version"], { encoding: "utf8" }));
  const [{ fileMatch, url }] = manifest.contributes.jsonValidation;
  assert.equal(fileMatch, ".symlintrc.json");
  assert.equal(read(url), fs.readFileSync(path.join(repository, "config.schema.json"), "utf8"));
  assert.match(read("LICENSE.txt"), /MIT/);
  assert.match(read(manifest.main), /require\("vscode"\)/);
  assert.doesNotMatch(read(manifest.main), /require\("vscode-/, "the language client is bundled");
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
