// The pipelines in the docs and in .github, against the schemas of the systems that run them.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { binary, example, pythonTool, read, repository, run, scratch } from "../support.js";

function validate(t, schema, text) {
  const command = [pythonTool("check-jsonschema"), "--builtin-schema", schema, "pipeline.yml"];
  run(scratch(t, { "pipeline.yml": text }), command, { status: 0 });
}

/** Runs the line of a pipeline that calls symlint, on a project with an error. */
function runStep(t, pipeline, env) {
  const root = scratch(t, { "a.js": "export const label = `${Symbol()}`;\n" });
  assert.match(pipeline, /npm ci\n[^]*- (run: )?symlint/, "dependencies are installed first");
  const [, step] = pipeline.match(/- (?:run: )?(symlint.*)/);
  const PATH = path.dirname(binary) + path.delimiter + process.env.PATH;
  return { root, ...run(root, ["sh", "-c", step], { env: { ...env, PATH }, status: 1 }) };
}

test("the GitHub Actions example annotates", (t) => {
  const workflow = example("docs/ci.md", "actions/checkout");
  validate(t, "github-workflows", workflow);
  assert.match(runStep(t, workflow, { GITHUB_ACTIONS: "true" }).stdout, /^::error .*file=a\.js/);
});

test("the code scanning example writes the file that it uploads", (t) => {
  const workflow = example("docs/ci.md", "upload-sarif");
  validate(t, "github-workflows", workflow);
  const { root } = runStep(t, workflow, { GITHUB_ACTIONS: "true" });
  assert.equal(JSON.parse(read(root, workflow.match(/sarif_file: (.*)/)[1])).runs[0].results.length, 1);
});

test("the GitLab CI example writes the file that it reports", (t) => {
  const pipeline = example("docs/ci.md", "codequality");
  validate(t, "gitlab-ci", pipeline);
  const { root } = runStep(t, pipeline);
  assert.equal(JSON.parse(read(root, pipeline.match(/codequality: (.*)/)[1])).length, 1);
});

for (const name of fs.readdirSync(path.join(repository, ".github/workflows"))) {
  test(`${name} is a valid workflow`, (t) => {
    validate(t, "github-workflows", read(repository, ".github/workflows", name));
  });
}
