// Default rules against oxlint's default rules, over all the source repositories in one run.

import { basename, dirname, join } from "node:path";

import { writeFiles } from "../files.js";
import { readList } from "../inputs.js";
import { measure, run } from "../process.js";
import { comparison, count } from "../report.js";
import { LINTED, contenders } from "../tools.js";

const ROUNDS = 5;
const IGNORED = [".yarn", "test262"].flatMap((name) => ["--ignore-pattern", name]);

/** @param {import("../run.js").Setup} setup */
export default function repositories(setup) {
  const { start, symlint, oxlint } = contenders(setup);
  const folders = readList("repositories.txt").map((entry) => setup.inputs.repository(entry));
  const here = { cwd: dirname(folders[0]), statuses: LINTED };
  const common = ["-f", "json", ...IGNORED, ...folders.map((it) => basename(it))];
  writeFiles(setup.scratch, { "oxlint.json": "{}" });
  // oxlint has far more to report, and is not timed on printing it.
  const defaults = ["--disable-nested-config", "-c", join(setup.scratch, "oxlint.json"), "--silent"];
  const jobs = [
    { ...here, name: oxlint.name, command: [...oxlint.command, ...defaults, ...common] },
    { ...here, name: symlint.name, command: [...symlint.command, ...common] },
    ...(setup.trained ? [{ ...here, name: "symlint, trained build", command: [setup.trained, ...common] }] : []),
  ];

  const [theirs, ours] = jobs.map((job) => JSON.parse(run(job.command, job).stdout).number_of_files);
  // Their lists of what to skip differ a little.
  if (Math.abs(ours - theirs) > theirs / 50) throw new Error(`symlint lints ${ours} files and oxlint ${theirs}`);
  return comparison(`${folders.length} repositories, ${count(ours)} files, ${start}`, measure(jobs, ROUNDS));
}
