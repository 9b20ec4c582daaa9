// One named file of the application, as a pre-commit hook passes it.

import { sample, sourceFiles } from "../files.js";
import { measure, percentile } from "../process.js";
import { duration, table } from "../report.js";
import { LINTED } from "../tools.js";

const FILES = 200;
const ROUNDS = 5;

/** @param {import("../run.js").Setup} setup */
export default function hook({ symlint, inputs, list }) {
  const cwd = inputs.application();
  const jobs = sample(sourceFiles(cwd), FILES).map((name) => ({ name, command: [symlint.binary(), name], cwd, statuses: LINTED }));
  const results = measure(jobs, ROUNDS).toSorted((a, b) => a.seconds - b.seconds);
  if (list) results.forEach(({ name, seconds }) => console.error(`${duration(seconds)}\t${name}`));
  const ranked = [0.5, 0.95, 1].map((share) => percentile(results.map((it) => it.seconds), share));
  return table(
    ["One file at a time, native binary", "Median", "95th percentile", "Slowest"],
    [[`${results.length} files`, ...ranked.map(duration)]],
  );
}
