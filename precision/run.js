// Lints published packages and compares the findings with the verdicts on record.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

import { Inputs, readList } from "../bench/inputs.js";
import { ROOT, Symlint } from "../bench/tools.js";

const HERE = dirname(fileURLToPath(import.meta.url));
const SETS = {
  benchmark: join(ROOT, "bench", "packages.txt"),
  second: join(HERE, "second.txt"),
  third: join(HERE, "third.txt"),
};
const VERDICTS = ["true", "deliberate", "false"];

/**
 * @typedef {object} Diagnostic
 * @property {string} code
 * @property {string} severity
 * @property {string} message
 * @property {string} filename
 * @property {{ span: { line: number, column: number } }[]} labels
 */

/** @returns {Map<string, string>} The verdict of each "package, place, rule". */
function readVerdicts() {
  const [, ...rows] = readFileSync(join(HERE, "verdicts.tsv"), "utf8").trim().split("\n");
  return new Map(rows.map((row) => row.split("\t")).map((cells) => [cells.slice(0, 3).join("\t"), cells[3]]));
}

/**
 * The findings of the default rules, by "package, place, rule".
 *
 * @param {string} binary
 * @param {string} folder
 * @returns {Map<string, Diagnostic>}
 */
function lint(binary, folder) {
  const run = spawnSync(binary, ["-f", "json", "."], { cwd: folder, encoding: "utf8", maxBuffer: Infinity });
  if (run.status !== 0 && run.status !== 1) throw new Error(`${binary} failed in ${folder}: ${run.error ?? run.stderr}`);
  /** @type {Diagnostic[]} */
  const diagnostics = JSON.parse(run.stdout).diagnostics;
  const findings = diagnostics.filter(({ code }) => code.startsWith("symlint("));
  return new Map(
    findings.map((finding) => {
      const [name, ...path] = finding.filename.split("/");
      const { line, column } = finding.labels[0].span;
      return [[name, `${path.join("/")}:${line}:${column}`, finding.code.slice("symlint(".length, -1)].join("\t"), finding];
    }),
  );
}

const { values } = parseArgs({ options: { packages: { type: "string" }, binary: { type: "string" } } });
const binary = new Symlint(values.binary).binary();
const unseen = readVerdicts();
const rows = [["set", "severity", ...VERDICTS]];
let changes = 0;
for (const [set, list] of Object.entries(SETS)) {
  const folder = join(values.packages ?? join(tmpdir(), "symlint-precision"), set);
  const inputs = new Inputs({ packages: folder });
  readList(list).forEach((spec) => inputs.package(spec));
  const judged = [...lint(binary, folder)].map(([id, { severity, message }]) => {
    const verdict = unseen.get(id);
    if (!unseen.delete(id)) {
      changes += 1;
      console.log(`new\t${id}\t${message}`);
    }
    return { severity, verdict };
  });
  for (const severity of ["error", "warning"]) {
    const counts = VERDICTS.map((verdict) => judged.filter((it) => it.severity === severity && it.verdict === verdict).length);
    rows.push([set, severity, ...counts.map(String)]);
  }
}
for (const [id, verdict] of unseen) console.log(`gone\t${id}\twas ${verdict}`);
console.log(rows.map((cells) => cells.map((cell) => cell.padEnd(12)).join("").trimEnd()).join("\n"));
process.exitCode = changes + unseen.size > 0 ? 1 : 0;
