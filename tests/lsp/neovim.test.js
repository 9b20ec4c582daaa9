import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { test } from "node:test";
import { NEEDS_NEOVIM, binary, example, repository, run, scratch, write } from "../support.js";
import { IMPORT_PAIR, WRAPPER } from "./session.js";

test("headless Neovim works with the settings in the docs", NEEDS_NEOVIM, (t) => {
  const home = scratch(t, { "init.lua": example("docs/editors.md", "vim.") });
  const project = scratch(t, { ...IMPORT_PAIR, "wrapper.ts": '"😀"; new Symbol();\n', ".symlintrc.json": "{}\n" });
  write(project, { "known.js": WRAPPER });
  run(project, [binary, "--write-baseline", "known.js"], { status: 0 });
  const env = { HOME: home, PATH: path.dirname(binary) + path.delimiter + process.env.PATH };
  const script = path.join(repository, "tests/lsp/neovim.lua");
  const args = ["--headless", "-n", "-i", "NONE", "-u", path.join(home, "init.lua"), "-S", script];
  const output = execFileSync("nvim", args, { cwd: project, env, encoding: "utf8", stdio: "pipe", timeout: 120_000 });
  assert.equal(output, "done");
});
