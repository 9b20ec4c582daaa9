// One named file, as a pre-commit hook passes it.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

import { measure, percentile } from "../process.js";
import { duration, machine, table } from "../report.js";
import { EVERY_RULE, LINTED, OXLINT, OXLINT_ONE_RULE } from "../tools.js";

/** Each has computed keys that are made in other files. */
const FILES = [
  "undici-6.21.0/lib/mock/mock-client.js",
  "pino-8.0.0/lib/proto.js",
  "happy-dom-21.0.4/src/nodes/element/HTMLCollection.ts",
  "fastify-5.12.10/fastify.js",
];

const SAMPLED_EVERY = 50;
const LIMIT_SECONDS = 0.015;

/** @param {import("../run.js").Setup} setup */
export function hook({ symlint, packages }) {
  const here = { cwd: packages(), statuses: LINTED };
  const rows = FILES.map((file) => {
    const lines = readFileSync(join(here.cwd, file), "utf8").trimEnd().split("\n").length;
    const jobs = [
      { ...here, name: "symlint", command: [symlint, ...EVERY_RULE, file] },
      { ...here, name: "oxlint", command: [...OXLINT_ONE_RULE, file] },
    ];
    return [`\`${file}\``, String(lines), ...measure(jobs, 21).map((result) => duration(result.seconds))];
  });
  const named = table(["File", "Lines", "symlint, every rule", `${OXLINT.name}, one rule`], rows);
  return [named, sample(symlint, here), machine()].join("\n\n");
}

/**
 * @param {string} symlint
 * @param {{ cwd: string, statuses: number[] }} here
 */
function sample(symlint, here) {
  const names = readdirSync(here.cwd, { recursive: true, encoding: "utf8" });
  const sources = names.filter((name) => /\/.*(?<!\.min)\.[cm]?[jt]sx?$/.test(name)).toSorted();
  const files = sources.filter((_, index) => index % SAMPLED_EVERY === 0);
  const jobs = files.map((name) => ({ name, command: [symlint, ...EVERY_RULE, name], cwd: here.cwd, statuses: here.statuses }));
  const times = measure(jobs, 5).map((result) => result.seconds);
  const ranked = [0.5, 0.95, 1].map((share) => duration(percentile(times, share)));
  const late = times.filter((seconds) => seconds > LIMIT_SECONDS).length;
  return table(
    [`Every ${SAMPLED_EVERY}th file, each alone`, "Median", "95th percentile", "Slowest", `Over ${duration(LIMIT_SECONDS)}`],
    [[`${files.length} files`, ...ranked, String(late)]],
  );
}
