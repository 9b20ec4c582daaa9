// Node's verdict on the corpus. The Rust tests hold symlint to the marks, and these hold the marks to Node.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import ts from "typescript";

const corpus = fileURLToPath(new URL("../../test-corpus", import.meta.url));
const read = (...names) => readFileSync(join(corpus, ...names), "utf8");

/** Where each `check(` starts, and whether a line is marked before the next one. */
function casesOf(source) {
  const cases = [];
  for (const [index, line] of source.split("\n").entries()) {
    if (line.startsWith("check(")) cases.push({ line: index + 1, marked: false });
    if (line.endsWith("// expect")) cases.at(-1).marked = true;
  }
  return cases;
}

/** How the case went wrong, if it did. */
async function failureOf(run) {
  try {
    return (await run()) === false ? "returned false" : undefined;
  } catch (error) {
    if (!["TypeError", "ReferenceError", "DataCloneError"].includes(error.name)) throw error;
    return String(error);
  }
}

const runnable = readdirSync(corpus, { recursive: true }).filter((file) => file.endsWith(".run.cjs"));
assert.notEqual(runnable.length, 0);

for (const file of runnable) {
  test(`the marked cases of ${file} go wrong, and no other`, async () => {
    const source = read(file);
    const filename = join(corpus, file);
    const runs = [];
    compileFunction(source, ["check", "require"], { filename })((run) => runs.push(run), createRequire(filename));
    const cases = casesOf(source);
    assert.equal(runs.length, cases.length);

    const failures = await Promise.all(runs.map(failureOf));
    const disagreements = cases.flatMap(({ line, marked }, index) =>
      marked === Boolean(failures[index]) ? [] : `${file}:${line}: ${failures[index] ?? "works"}`,
    );
    assert.deepEqual(disagreements, []);
  });
}

/** Runs a copy of a program, outside this package so that `.js` means CommonJS. */
function runProgram(folder) {
  const copy = mkdtempSync(join(tmpdir(), "symlint-oracle-"));
  const compilerOptions = { module: "commonjs", target: "es2022", rewriteRelativeImportExtensions: true };
  try {
    for (const name of readdirSync(join(corpus, folder))) {
      const source = read(folder, name);
      const code = name.endsWith(".ts") ? ts.transpileModule(source, { compilerOptions }).outputText : source;
      writeFileSync(join(copy, name.replace(/\.ts$/, ".js")), code);
    }
    const main = readdirSync(copy).find((name) => name.startsWith("main."));
    return spawnSync(process.execPath, [main], { cwd: copy, encoding: "utf8" });
  } finally {
    rmSync(copy, { recursive: true });
  }
}

for (const name of readdirSync(join(corpus, "bugs"))) {
  const [bad, good] = ["bad", "good"].map((version) => join("bugs", name, version));
  // A program without assertions shows a hole in the types, which Node cannot see.
  if (!readdirSync(join(corpus, bad)).some((file) => read(bad, file).includes("node:assert"))) continue;

  test(`${name} fails before its repair and passes after it`, () => {
    const repaired = runProgram(good);
    assert.equal(repaired.status, 0, repaired.stderr);
    assert.match(runProgram(bad).stderr, /\b(Assertion|Type|Reference|DataClone)Error\b/);
  });
}
