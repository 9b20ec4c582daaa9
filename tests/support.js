// What the JavaScript tests share.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("..", import.meta.url));
export const target = path.resolve(repository, process.env.CARGO_TARGET_DIR ?? "target");
export const binary = path.join(target, "debug/symlint");

export const nodeTool = (name) => path.join(repository, "node_modules", name);
export const pythonTool = (name) => path.join(repository, ".venv/bin", name);

/** Options for a test that needs Neovim. CI must have it. */
export const NEEDS_NEOVIM = {
  skip: !process.env.CI && spawnSync("nvim", ["--version"]).error !== undefined && "Neovim is not installed",
};

const readsMissingKey = (from) => `import * as keys from "${from}";\nexport const read = (box) => box[keys.kState];\n`;

/** A project with two findings that are seen only under these settings. */
export const NEEDS_SETTINGS = {
  settings: { alias: { "~": "./lib" }, tsconfig: "build/app.json" },
  files: {
    "lib/keys.js": 'export const kOther = Symbol("other");\n',
    "build/app.json": JSON.stringify({ compilerOptions: { paths: { keys: ["../lib/keys.js"] } }, include: ["../*.ts"] }),
    "aliased.js": readsMissingKey("~/keys.js"),
    "mapped.ts": readsMissingKey("keys"),
  },
};

export const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");

export function write(root, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
}

/** A folder outside the checkout that lasts as long as the test. */
export function scratch(t, files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "symlint-")));
  t.after(() => fs.rmSync(root, { recursive: true, force: true }));
  write(root, files);
  return root;
}

/** The first code block of a page that contains `text`, so that tests run what users paste. */
export function example(page, text) {
  const blocks = [...read(repository, page).matchAll(/^```\w*\n(.*?)^```/gms)].map(([, code]) => code);
  return blocks.find((code) => code.includes(text)) ?? assert.fail(`${page} has no example with ${text}`);
}

// The tests may themselves run in a CI job or a git hook, and in neither does a user's shell.
const isAmbient = (name) => /^(GITHUB_|CI_|GIT_(DIR|INDEX_FILE|WORK_TREE)$|NODE_TEST_|FORCE_COLOR$)/.test(name);
const cleanEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isAmbient(name)));

/** Runs a command to its end, and checks its exit code if `status` is given. */
export function run(cwd, [command, ...args], { env, status, input } = {}) {
  const options = { cwd, env: { ...cleanEnv, ...env }, input, encoding: "utf8", maxBuffer: Infinity };
  const result = spawnSync(command, args, options);
  assert.ifError(result.error);
  const output = result.stdout + result.stderr;
  assert.equal(result.signal, null, output);
  if (status !== undefined) assert.equal(result.status, status, `${command} ${args.join(" ")}\n${output}`);
  return { ...result, output };
}

/** Makes `root` a git repository, and returns a function that runs git there. */
export function gitIn(root, env = {}) {
  const isolated = { GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: "1", ...env };
  const git = (args, status = 0) => run(root, ["git", ...args], { env: isolated, status });
  git(["init", "--quiet"]);
  git(["config", "user.name", "Test"]);
  git(["config", "user.email", "test@example.com"]);
  return git;
}
