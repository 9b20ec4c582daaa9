// One named file, as a pre-commit hook passes it.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { measure } from "../process.js";
import { duration, machine, table } from "../report.js";
import { EVERY_RULE, LINTED, OXLINT, OXLINT_ONE_RULE } from "../tools.js";

/** Each has computed keys that are made in other files. */
const FILES = [
  "undici-6.21.0/lib/mock/mock-client.js",
  "pino-8.0.0/lib/proto.js",
  "happy-dom-21.0.4/src/nodes/element/HTMLCollection.ts",
  "fastify-5.12.10/fastify.js",
];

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
  return `${table(["File", "Lines", "symlint, every rule", `${OXLINT.name}, one rule`], rows)}\n\n${machine()}`;
}
