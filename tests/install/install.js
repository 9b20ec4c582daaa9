// Each way of installing symlint, from a git repository to a finding. They are in one file, and so take
// turns, because they share a target folder.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { example, gitIn, nodeTool, pythonTool, read, repository, run, scratch, target, write } from "../support.js";

/** Installing is under test here and speed is not, so release builds are unoptimised. */
const QUICK_BUILD = {
  CARGO_TARGET_DIR: path.join(target, "install"),
  CARGO_PROFILE_RELEASE_OPT_LEVEL: "0",
  CARGO_PROFILE_RELEASE_LTO: "off",
  CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "256",
  CARGO_INCREMENTAL: "0",
};

const KEYS = 'export const kState = Symbol("state");\n';
const BAD = 'import { kState } from "./keys.js";\nexport const label = `${kState}`;\n';
const GOOD = BAD.replace("${kState}", "${String(kState)}");
const WARNED = "export const s = new Symbol();\n";

/** A git repository that holds the working tree, uncommitted changes included. */
function snapshot(t) {
  const root = scratch(t);
  const git = gitIn(root);
  git(["--work-tree", repository, "add", "--all"]);
  git(["commit", "--quiet", "--message", "Snapshot"]);
  git(["reset", "--quiet", "--hard"]);
  return { root, url: `file://${root}`, revision: git(["rev-parse", "HEAD"]).stdout.trim() };
}

/** A function that writes, stages and commits files, checks git's exit code and returns its output. */
function committer(root, git) {
  return (files, status) => {
    write(root, files);
    git(["add", ...Object.keys(files)]);
    return git(["commit", "--message", "Change"], status).output;
  };
}

const PAIR = {
  "lib/keys.cjs": 'exports.kA = Symbol("a");\nexports.kB = Symbol("b");\n',
  "lib/use.cjs": 'const { kB } = require("./keys.cjs");\nexports.read = (box) => box[kB];\n',
};

/** Deleting an export is refused for the sake of an importer that is not staged. */
function assertSeesImporters(commit, mark) {
  const marked = Object.fromEntries(Object.entries(PAIR).map(([name, text]) => [name, `${text}// ${mark}\n`]));
  commit(marked, 0);
  assert.match(commit({ "lib/keys.cjs": 'exports.kA = Symbol("a");\n' }, 1), /no-undefined-key.*lib\/use\.cjs:2/s);
  commit({ "lib/keys.cjs": PAIR["lib/keys.cjs"] }, 0);
}

const pinned = (config, { url, revision }) => config.replace(/repo: .*/, `repo: ${url}`).replace(/rev: .*/, `rev: ${revision}`);

test("pre-commit installs the hooks from a git URL", async (t) => {
  const config = pinned(example("docs/pre-commit.md", "id: symlint-system"), snapshot(t)).replace("-system", "");
  const root = scratch(t, { "keys.js": KEYS });
  const env = { ...QUICK_BUILD, PRE_COMMIT_HOME: scratch(t) };
  const git = gitIn(root, env);
  const commit = committer(root, git);
  commit({ ".pre-commit-config.yaml": config, ".symlintrc.json": '{ "ignorePatterns": ["vendor/"] }' }, 0);
  run(root, [pythonTool("pre-commit"), "install", "--install-hooks"], { env, status: 0 });

  await t.test("a bad commit is refused through a key from an unstaged file, and its repair is accepted", () => {
    assert.match(commit({ "use.js": BAD }, 1), /symlint\.+Failed.*no-symbol-coercion.*keys\.js/s);
    assert.match(commit({ "use.js": GOOD }, 0), /symlint\.+Passed/);
    assert.equal(git(["status", "--short"]).stdout, "?? keys.js\n");
  });

  await t.test("a warning refuses the commit, in a component too", () => {
    assert.match(commit({ "My App.vue": `<script>\n${WARNED}</script>\n` }, 1), /no-symbol-wrapper.*My App\.vue:2/s);
    git(["rm", "--force", "My App.vue"]);
  });

  await t.test("a deleted export refuses the commit", () => assertSeesImporters(commit, "pre-commit"));

  await t.test("the config's ignore patterns hold", () => {
    assert.match(commit({ "vendor/a.js": WARNED }, 0), /symlint\.+Passed/);
  });

  await t.test("symlint-fix repairs the file, and accepts it once staged", () => {
    commit({ ".pre-commit-config.yaml": config.replace("id: symlint", "id: symlint-fix") }, 0);
    assert.match(commit({ "use.js": `${BAD}\n`, "vendor/b.js": WARNED }, 1), /files were modified by this hook/);
    assert.deepEqual([read(root, "use.js"), read(root, "vendor/b.js")], [`${GOOD}\n`, WARNED]);
    commit({ "use.js": `${GOOD}\n` }, 0);
  });

  await t.test("`args: []` lets warnings pass", () => {
    commit({ ".pre-commit-config.yaml": config.replace(/( +)- id: symlint.*/, "$&\n$1  args: []") }, 0);
    assert.match(commit({ "warned.js": WARNED }, 0), /symlint\.+Passed/);
  });
});

test("the Python wheel", async (t) => {
  const [source, wheels, venv] = [snapshot(t), scratch(t), scratch(t)];
  run(source.root, [pythonTool("pip"), "wheel", "--wheel-dir", wheels, "."], { env: QUICK_BUILD, status: 0 });
  const [wheel] = fs.readdirSync(wheels).map((name) => path.join(wheels, name));
  assert.match(wheel, /symlint-[\d.]+-py3-none-\w+\.whl$/);
  run(venv, [pythonTool("python"), "-m", "venv", "."], { status: 0 });
  run(venv, [path.join(venv, "bin/pip"), "install", "--no-index", wheel], { status: 0 });

  // From here on, any attempt to compile fails.
  const noRust = scratch(t, { cargo: "#!/bin/sh\nexit 1\n", rustc: "#!/bin/sh\nexit 1\n" });
  for (const name of fs.readdirSync(noRust)) fs.chmodSync(path.join(noRust, name), 0o755);
  function hooked(config, ...folders) {
    const root = scratch(t, { "keys.js": KEYS });
    const env = { PATH: [noRust, ...folders, process.env.PATH].join(path.delimiter), PRE_COMMIT_HOME: scratch(t) };
    const git = gitIn(root, env);
    const commit = committer(root, git);
    commit({ ".pre-commit-config.yaml": config }, 0);
    run(root, [pythonTool("pre-commit"), "install", "--install-hooks"], { env, status: 0 });
    return { root, commit, git, env };
  }
  const installed = path.join(venv, "bin");
  const system = pinned(example("docs/pre-commit.md", "id: symlint-system"), source);

  await t.test("serves symlint-system, which sees importers and the baseline", () => {
    const { root, commit, env } = hooked(system, installed);
    assertSeesImporters(commit, "system");
    assert.match(commit({ "old.js": WARNED }, 1), /no-symbol-wrapper/);
    run(root, [path.join(installed, "symlint"), "--write-baseline"], { env, status: 0 });
    commit({ "old.js": `// Moved.\n${WARNED}`, ".symlint-baseline.json": read(root, ".symlint-baseline.json") }, 0);
  });

  await t.test("serves symlint-fix-system", () => {
    const { root, commit } = hooked(system.replace("symlint-system", "symlint-fix-system"), installed);
    assert.match(commit({ "a.js": WARNED }, 1), /files were modified by this hook/);
    assert.equal(read(root, "a.js"), WARNED.replace("new ", ""));
  });

  await t.test("is installed by pre-commit itself, whose hook sees a commit that only deletes", () => {
    const { commit, git } = hooked(example("docs/pre-commit.md", "language: python").replace(/\/path\/\S+\.whl/, wheel));
    assertSeesImporters(commit, "wheel");
    commit({ "t/keys.js": KEYS, "t/keys/index.js": "exports.other = 1;\n" }, 0);
    commit({ "t/use.js": 'const keys = require("./keys");\nexports.read = (box) => box[keys.kState];\n' }, 0);
    git(["rm", "t/keys.js"]);
    assert.match(git(["commit", "--message", "Delete"], 1).output, /no-undefined-key.*t\/use\.js/s);
  });
});

test("cargo install --git gives a binary that works anywhere", (t) => {
  const [root, prefix] = [scratch(t, { "keys.js": KEYS, "use.js": BAD }), scratch(t)];
  const install = ["cargo", "install", "--locked", "--git", snapshot(t).url, "symlint", "--root", prefix];
  run(root, install, { env: QUICK_BUILD, status: 0 });
  assert.match(run(root, [path.join(prefix, "bin/symlint")], { status: 1 }).stdout, /no-symbol-coercion/);
});

test("cargo package --workspace builds every crate from its own archive", (t) => {
  const { root } = snapshot(t);
  // Cargo unpacks and builds each version of a crate only once, so other code needs another version.
  const tree = gitIn(root)(["rev-parse", "--short", "HEAD^{tree}"]).stdout.trim();
  write(root, { "Cargo.toml": read(root, "Cargo.toml").replace(/^(version = "[^"]+)/m, `$1+${tree}`) });
  const command = ["cargo", "package", "--workspace", "--allow-dirty", "--config", 'profile.dev.package."*".opt-level=0'];
  const { stderr } = run(root, command, { env: QUICK_BUILD, status: 0 });
  assert.match(stderr, /Verifying symlint v/);
});

test("the tarball from npm pack, installed in an empty project", async (t) => {
  const root = scratch(t, { "package.json": '{ "type": "module" }', "keys.js": KEYS, "use.js": BAD });
  const source = snapshot(t).root;
  run(path.join(source, "npm"), ["npm", "pack", "--pack-destination", root], { env: QUICK_BUILD, status: 0 });
  fs.rmSync(source, { recursive: true });
  const tarball = fs.readdirSync(root).find((name) => name.endsWith(".tgz"));
  run(root, ["npm", "install", "--offline", "--no-audit", `./${tarball}`], { status: 0 });

  await t.test("runs as npx symlint", () => {
    const npx = ["npx", "--offline", "--no", "--", "symlint"];
    assert.match(run(root, npx, { status: 1 }).stdout, /no-symbol-coercion/);
    assert.match(run(root, [...npx, "--stdin-filename", "a.js"], { input: WARNED, status: 0 }).stdout, /no-symbol-wrapper/);
    assert.match(run(root, [...npx, "missing.js"], { status: 2 }).stderr, /missing\.js/);
  });

  await t.test("runs in oxlint", () => {
    write(root, { ".oxlintrc.json": example("docs/plugin.md", "jsPlugins") });
    assert.match(run(root, [nodeTool("oxlint/bin/oxlint"), "use.js"], { status: 1 }).stdout, /symlint\(no-symbol-coercion\)/);
  });

  await t.test("runs in ESLint 9 and 10", () => {
    write(root, { "eslint.config.js": example("docs/plugin.md", "configs.recommended") });
    for (const eslint of ["eslint9", "eslint"]) {
      assert.match(run(root, [nodeTool(`${eslint}/bin/eslint.js`)], { status: 1 }).stdout, /symlint\/no-symbol-coercion/);
    }
  });

  await t.test("has the schema, and types that ESLint's accept", () => {
    assert.equal(read(root, "node_modules/symlint/config.schema.json"), read(repository, "config.schema.json"));
    const typed = `import symlint, { type Settings } from "symlint";
      import { defineConfig } from "eslint/config";
      // @ts-expect-error There is no such preset.
      symlint.configs.none;
      const settings: Settings = { knownSymbols: ["custom"] };
      export default defineConfig(symlint.configs.all, { plugins: { symlint }, settings: { symlint: settings } });`;
    const folder = path.join(root, "typed");
    write(folder, { "config.ts": typed, "node_modules/.keep": "" });
    fs.symlinkSync(nodeTool("eslint"), path.join(folder, "node_modules/eslint"));
    run(folder, [nodeTool("typescript/bin/tsc"), "--noEmit", "--strict", "--module", "node20", "config.ts"], { status: 0 });
  });

  const git = gitIn(root);
  const commit = committer(root, git);
  commit({ ".gitignore": "node_modules\n", ".symlintrc.json": '{ "ignorePatterns": ["vendor/"] }' }, 0);

  function assertGuardsCommits(name) {
    assert.match(commit({ "use.js": `${BAD}// ${name}\n` }, 1), /no-symbol-coercion/);
    assert.match(commit({ "use.js": WARNED }, 1), /no-symbol-wrapper/);
    commit({ "use.js": `${GOOD}// ${name}\n`, [`vendor/${name}.js`]: WARNED }, 0);
    assertSeesImporters(commit, name);
  }

  await t.test("guards commits with the lint-staged line in the docs", () => {
    write(root, { ".lintstagedrc.json": example("docs/pre-commit.md", '"*.{') });
    write(root, { ".git/hooks/pre-commit": `#!/bin/sh\nexec node '${nodeTool("lint-staged/bin/lint-staged.js")}'\n` });
    fs.chmodSync(path.join(root, ".git/hooks/pre-commit"), 0o755);
    assertGuardsCommits("lint-staged");
    fs.rmSync(path.join(root, ".git/hooks/pre-commit"));
  });

  await t.test("guards commits with the lefthook line in the docs", () => {
    write(root, { "lefthook.yml": example("docs/pre-commit.md", "staged_files") });
    run(root, [pythonTool("lefthook"), "install"], { env: { GIT_CONFIG_GLOBAL: "/dev/null" }, status: 0 });
    assertGuardsCommits("lefthook");
  });
});
