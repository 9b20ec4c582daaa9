import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { IMPORT_PAIR, binary, repository, scratch } from "./session.js";

const skip = !process.env.CI && spawnSync("nvim", ["--version"]).status !== 0 && "nvim is not on PATH";

test("headless Neovim works with the settings in the docs", { skip }, (t) => {
  const [, settings] = fs.readFileSync(path.join(repository, "docs/editors.md"), "utf8").match(/```lua\n(.*?)```/s);
  const home = scratch(t, { "init.lua": settings });
  const project = scratch(t, { ...IMPORT_PAIR, "wrapper.ts": '"😀"; new Symbol();\n', ".symlintrc.json": "{}\n" });
  const env = { HOME: home, PATH: path.dirname(binary) + path.delimiter + process.env.PATH };
  const script = path.join(repository, "tests/lsp/neovim.lua");
  const args = ["--headless", "-n", "-i", "NONE", "-u", path.join(home, "init.lua"), "-S", script];
  const output = execFileSync("nvim", args, { cwd: project, env, encoding: "utf8", stdio: "pipe", timeout: 120_000 });
  assert.equal(output, "done");
});
