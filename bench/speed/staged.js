// `--staged` in a large git repository, which is made of several copies of the application.

import { appendFileSync } from "node:fs";
import { join } from "node:path";

import { copyProject, sample, sourceFiles, writeFiles } from "../files.js";
import { measure, run } from "../process.js";
import { count, duration, memory, table } from "../report.js";
import { LINTED } from "../tools.js";

const FILES = 2500;
const CHANGES = [1, 20];
const ROUNDS = 9;

/** @param {import("../run.js").Setup} setup */
export default function staged({ symlint, inputs, scratch: cwd }) {
  const copies = Math.ceil(FILES / sourceFiles(inputs.application()).length);
  for (let copy = 0; copy < copies; copy++) copyProject(inputs.application(), join(cwd, `${copy}`));
  writeFiles(cwd, { ".gitignore": "node_modules\n" });
  /** @param {string[]} words */
  const git = (...words) => run(["git", "-c", "user.name=bench", "-c", "user.email=bench@example.com", ...words], { cwd });
  git("init", "--quiet");
  git("add", ".");

  const job = { name: "symlint", command: [symlint.binary(), "--staged", "-f", "json"], cwd, statuses: LINTED };
  const rows = CHANGES.map((changes) => {
    git("commit", "--quiet", "--no-verify", "--no-gpg-sign", "--message=Start");
    const typed = sourceFiles(join(cwd, "0")).filter((file) => /\.tsx?$/.test(file));
    const files = sample(typed, changes);
    files.forEach((file) => appendFileSync(file, "// edited\n"));
    git("add", "--update");
    const linted = JSON.parse(run(job.command, job).stdout).number_of_files;
    const [{ seconds, mebibytes }] = measure([job], ROUNDS);
    return [`${files.length} staged`, count(linted), duration(seconds), memory(mebibytes)];
  });
  return table([`\`--staged\` among ${count(sourceFiles(cwd).length)} files, native binary`, "Files linted", "Time", "Peak memory"], rows);
}
