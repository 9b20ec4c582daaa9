// A plain fix keeps a passing build passing and a working program working, as `tsc` and Node see it.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { binary, read, repository, run, scratch } from "../support.js";

const corpus = path.join(repository, "test-corpus");

/** Two copies of a folder of the corpus: as it is, and after every plain fix. */
function beforeAndAfter(t, folder) {
  const copies = [scratch(t), scratch(t)];
  for (const copy of copies) fs.cpSync(path.join(corpus, folder), copy, { recursive: true });
  const { status, output } = run(copies[1], [binary, "-W", "all", "--fix"]);
  assert.ok(status < 2, output);
  return copies;
}

const filesIn = (root, pattern) => fs.readdirSync(root, { recursive: true }).filter((name) => pattern.test(name));

/** The places of `tsc`'s errors. A fix adds and removes no lines. */
function typeErrors(root, files) {
  const { config } = ts.parseConfigFileTextToJson("tsconfig.json", read(corpus, "fixes/typed/tsconfig.json"));
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram(files.map((name) => path.join(root, name)), { ...options, skipLibCheck: true });
  return ts.getPreEmitDiagnostics(program).map(({ file, start }) => {
    return `${path.relative(root, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
  });
}

test("programs that compile still do", (t) => {
  for (const root of beforeAndAfter(t, "fixes/typed")) assert.deepEqual(typeErrors(root, filesIn(root, /\.ts$/)), []);
});

test("programs that work print the same", (t) => {
  const [before, after] = beforeAndAfter(t, "fixes/run");
  for (const name of filesIn(before, /\.js$/)) {
    const printed = (root) => run(root, [process.execPath, name], { status: 0 }).stdout;
    assert.equal(printed(after), printed(before), name);
  }
});

/** Runs each `check(…)` of a file, and prints which of them work. */
const CHECKER = `
  const cases = [];
  globalThis.check = (run) => cases.push(run);
  require(process.argv[1]);
  const works = (run) => Promise.resolve().then(run).then((result) => result !== false, () => false);
  Promise.all(cases.map(works)).then((results) => {
    console.log(JSON.stringify(results));
    process.exit();
  });
`;

test("the fixes of the rules' own cases break nothing", (t) => {
  const fixed = [];
  for (const rule of fs.readdirSync(corpus).filter((name) => name.startsWith("no-"))) {
    const copies = beforeAndAfter(t, rule);
    const changed = filesIn(copies[0], /\.[cm]?[jt]sx?$/).filter((it) => read(copies[0], it) !== read(copies[1], it));
    fixed.push(...changed);

    if (changed.some((name) => /\.tsx?$/.test(name))) {
      const [before, after] = copies.map((root) => typeErrors(root, filesIn(root, /\.tsx?$/)));
      const broken = new Set(before.map((place) => place.split(":")[0]));
      // In a file that did not compile, a fix may bring the bug itself to light.
      assert.deepEqual(after.filter((place) => !broken.has(place.split(":")[0])), [], rule);
    }
    for (const name of changed.filter((it) => it.endsWith(".run.cjs"))) {
      const results = (root) => run(root, [process.execPath, "-e", CHECKER, path.join(root, name)], { status: 0 });
      const [before, after] = copies.map((root) => JSON.parse(results(root).stdout.trim().split("\n").at(-1)));
      assert.ok(before.every((works, index) => !works || after[index]), `${rule}/${name}`);
    }
  }
  assert.notEqual(fixed.length, 0);
});
