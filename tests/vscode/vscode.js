// The packed extension in real VS Code: code-server, with headless Chromium as its window.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { unzipSync } from "fflate";
import { IMPORT_PAIR, WRAPPER } from "../lsp/session.js";
import { binary, read, repository, run, scratch, write } from "../support.js";

const here = import.meta.dirname;
const SETTINGS = {
  "symlint.path": binary,
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "extensions.autoCheckUpdates": false,
  "typescript.disableAutomaticTypeAcquisition": true,
};
const SESSION = { name: "session", publisher: "test", version: "1.0.0", engines: { vscode: "^1.91.0" } };

test("VS Code shows new findings with their pages, fixes them, and sees an import outside its folder", async (t) => {
  const children = [];
  // Registered first, so that they have gone when their folder is removed.
  t.after(() => Promise.all(children.map((child) => (process.kill(-child.pid, "SIGKILL"), once(child, "exit")))));
  const root = scratch(t, {
    "keys.js": IMPORT_PAIR["keys.js"],
    "app/use.js": IMPORT_PAIR["use.js"].replace("./", "../") + WRAPPER,
    "app/wrapper.js": WRAPPER,
    "data/User/settings.json": JSON.stringify(SETTINGS),
    "extensions/session/package.json": JSON.stringify({ ...SESSION, main: "session.cjs", activationEvents: ["*"] }),
    "extensions/session/session.cjs": read(here, "session.cjs"),
  });
  const at = (name) => path.join(root, name);
  run(at("app"), [binary, "--write-baseline", "wrapper.js"], { status: 0 });
  write(root, { "app/wrapper.js": `${WRAPPER}fresh(new Symbol());\n` });
  run(repository, ["npm", "run", "package", "-w", "editors/vscode", "--", "--out", at("symlint.vsix")], { status: 0 });
  const packed = unzipSync(fs.readFileSync(at("symlint.vsix")), { filter: ({ name }) => name.startsWith("extension/") });
  write(at("extensions"), packed);

  let log = "";
  function start(command, args) {
    const env = { PATH: process.env.PATH, HOME: root, EXTENSIONS_GALLERY: "{}" };
    const child = spawn(command, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
    assert.ok(child.pid, `${command} is not installed`);
    children.push(child.on("exit", () => children.splice(children.indexOf(child), 1)));
  }
  async function until(find) {
    const running = children.length;
    for (const deadline = Date.now() + 300_000; Date.now() < deadline && children.length === running; await sleep(100)) {
      if (find()) return find();
    }
    return assert.fail(log);
  }
  start(process.execPath, [
    path.join(here, "node_modules/code-server/out/node/entry.js"),
    ...`--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust`.split(" "),
    `--user-data-dir=${at("data")}`,
    `--extensions-dir=${at("extensions")}`,
  ]);
  const [address] = await until(() => log.match(/http:\/\/127\.0\.0\.1:\d+/));
  start("chromium", [
    ..."--headless --disable-gpu --disable-quic --no-first-run --remote-debugging-port=0".split(" "),
    ..."--disable-background-networking --disable-component-update --disable-sync".split(" "),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    `--user-data-dir=${at("browser")}`,
    `${address}/?folder=${at("app")}`,
  ]);
  assert.equal(await until(() => fs.existsSync(at("outcome")) && read(at("outcome"))), "done");
});
