// How many findings of the default rules are true, by the verdicts on record.

import { basename } from "node:path";

import { readList, readTable } from "../inputs.js";
import { run } from "../process.js";
import { count, table } from "../report.js";
import { LINTED } from "../tools.js";

/** The repositories that were linted for the first time in each round, and judged before anything was changed. */
const ROUNDS = [1, 2, 3, 4, 5].map((round) => `precision/round-${round}.txt`);
const PACKAGES = ["packages.txt", "precision/packages-2.txt", "precision/packages-3.txt"];

/** A `copy` of another finding's line is not counted. */
const VERDICTS = ["true", "borderline", "false"];
const SEVERITIES = ["error", "warning"];
const COLUMNS = ["Errors: true, borderline, false", "Warnings: true, borderline, false"];

/**
 * @typedef {Record<string, string>} Finding With the columns of verdicts.tsv.
 *
 * @typedef {object} Diagnostic
 * @property {string} code
 * @property {string} severity
 * @property {string} message
 * @property {string} filename
 * @property {{ span: { line: number, column: number } }[]} labels
 */

/** @param {Finding} finding */
const identity = ({ project, place, rule }) => `${project}\t${place}\t${rule}`;

/**
 * @param {string} binary
 * @param {string} cwd
 * @returns {{ files: number, findings: Finding[] }}
 */
function lint(binary, cwd) {
  // test262 is a suite of programs that are wrong on purpose.
  const command = [binary, "-f", "json", "--ignore-pattern", "test262", "."];
  /** @type {{ diagnostics: Diagnostic[], number_of_files: number }} */
  const report = JSON.parse(run(command, { cwd, statuses: LINTED }).stdout);
  const findings = report.diagnostics.flatMap(({ code, severity, message, filename, labels }) => {
    const rule = /^symlint\((.*)\)$/.exec(code)?.[1];
    if (!rule) return [];
    const { line, column } = labels[0].span;
    return { project: basename(cwd), place: `${filename}:${line}:${column}`, rule, severity, message };
  });
  return { files: report.number_of_files, findings };
}

/** @param {Finding[]} findings */
function tally(findings) {
  return SEVERITIES.map((severity) => {
    const verdicts = findings.filter((it) => it.severity === severity).map((it) => it.verdict);
    return VERDICTS.map((verdict) => verdicts.filter((it) => it === verdict).length).join(", ");
  });
}

/**
 * Lists the findings that have no verdict and the true ones that are gone, and fails if there are any.
 *
 * @param {import("../run.js").Setup} setup
 */
export default function precision({ symlint, inputs, list }) {
  const recorded = readTable("precision/verdicts.tsv");
  const verdicts = new Map(recorded.map((it) => [identity(it), it.verdict]));
  const repositories = (/** @type {string} */ file) => readList(file).map((it) => inputs.repository(it));
  const sets = {
    Repositories: ["repositories.txt", ...ROUNDS].flatMap(repositories),
    Packages: PACKAGES.flatMap(readList).map((it) => inputs.package(it)),
  };

  const lost = new Set(recorded.filter((it) => it.verdict === "true").map(identity));
  const today = Object.entries(sets).map(([title, folders]) => {
    const runs = folders.map((folder) => lint(symlint.binary(), folder));
    const findings = runs.flatMap((it) => it.findings);
    for (const finding of findings) {
      finding.verdict = verdicts.get(identity(finding)) ?? "new";
      lost.delete(identity(finding));
      if (list || finding.verdict === "new") console.error(`${finding.verdict}\t${identity(finding)}\t${finding.message}`);
      if (finding.verdict === "new") process.exitCode = 1;
    }
    const files = runs.reduce((sum, it) => sum + it.files, 0);
    return [title, count(folders.length), count(files)].concat(tally(findings));
  });
  for (const finding of lost) {
    console.error(`lost\t${finding}`);
    process.exitCode = 1;
  }

  const rounds = ROUNDS.map((file, at) => {
    const findings = recorded.filter((it) => it.round === `${at + 1}`);
    return [`[Round ${at + 1}](../bench/${file})`, count(readList(file).length)].concat(tally(findings));
  });
  return [
    table(["Unseen code, as first judged", "Repositories", ...COLUMNS], rounds),
    table(["Code that the rules were tuned on, today", "Projects", "Files", ...COLUMNS], today),
  ].join("\n\n");
}
