// Plants mistakes in a copy of the application's own object literals, and counts those that symlint reports.

import { join, relative } from "node:path";

import ts from "typescript";

import { copyProject, writeFiles } from "../files.js";
import { run } from "../process.js";
import { table } from "../report.js";
import { LINTED } from "../tools.js";
import { chooseLiterals, placeOf, statementOf } from "./literals.js";
import { MARKER, MISTAKES } from "./mistakes.js";
import { Project } from "./project.js";

/**
 * @import { Edit, Mistake } from "./mistakes.js"
 * @typedef {{ place: string, verdict: string | undefined, isReported: boolean, at: string }} Outcome
 */

/**
 * @param {string} text
 * @param {Edit[]} edits
 */
function edited(text, edits) {
  const backwards = edits.toSorted((a, b) => b.start - a.start);
  return backwards.reduce((result, it) => result.slice(0, it.start) + it.text + result.slice(it.end), text);
}

/**
 * Where `offset` is after the edits.
 *
 * @param {number} offset
 * @param {Edit[]} edits
 */
function moved(offset, edits) {
  return edits.filter((it) => it.end <= offset).reduce((sum, it) => sum + it.text.length - (it.end - it.start), offset);
}

/**
 * The ids of the seeds that `rule` reports.
 *
 * @param {string} rule
 * @param {Record<string, string>} files
 * @param {import("../run.js").Setup} setup
 */
function reported(rule, files, { symlint, inputs, scratch }) {
  const cwd = join(scratch, rule);
  copyProject(inputs.application(), cwd);
  writeFiles(cwd, files);
  const command = [symlint.binary(), "-A", "all", "-D", rule, "-f", "json", ...Object.keys(files)];
  /** @type {{ message: string }[]} */
  const diagnostics = JSON.parse(run(command, { cwd, statuses: LINTED }).stdout).diagnostics;
  return new Set(diagnostics.map((it) => Number(it.message.match(MARKER)?.[1])));
}

/**
 * @param {Mistake} mistake
 * @param {Project} project
 * @param {import("../run.js").Setup} setup
 * @returns {Outcome[]}
 */
function measure(mistake, project, setup) {
  const literals = project.files.flatMap((file) => chooseLiterals(file, mistake.suits));
  const seeds = literals.map((literal, id) => ({ id, literal, seed: mistake.plant(literal, id, project.checker) }));
  const files = [...new Set(literals.map((it) => it.getSourceFile()))];
  /** @type {(file: ts.SourceFile, form: "plain" | "computed") => Edit[]} */
  const edits = (file, form) => seeds.filter((it) => it.literal.getSourceFile() === file).flatMap((it) => it.seed[form]);
  /** @param {ts.SourceFile} file */
  const nameOf = (file) => relative(setup.inputs.application(), file.fileName);

  const errors = project.errorsWith(new Map(files.map((file) => [file.fileName, edited(file.text, edits(file, "plain"))])));
  const computed = files.map((file) => [nameOf(file), edited(file.text, edits(file, "computed"))]);
  const found = reported(mistake.rule, Object.fromEntries(computed), setup);

  return seeds.map(({ id, literal, seed }) => {
    const file = literal.getSourceFile();
    /** @param {ts.Node} node */
    const errorsIn = (node) => {
      const [first, last] = [node.pos, node.end].map((offset) => moved(offset, edits(file, "plain")));
      return (errors.get(file.fileName) ?? []).filter(({ start = -1 }) => first <= start && start < last);
    };
    // A wrong result of a callback is reported where the callback is passed.
    const isClean = errorsIn(ts.findAncestor(literal, (it) => it.parent === file) ?? file).length === 0;
    const problems = errorsIn(statementOf(literal)).map(({ code, messageText, file: seededFile, start = 0, length = 0 }) => ({
      code,
      message: ts.flattenDiagnosticMessageText(messageText, " "),
      text: seededFile?.text.slice(start, start + length) ?? "",
    }));
    const at = `${nameOf(file)}:${file.getLineAndCharacterOfPosition(literal.getStart()).line + 1}`;
    return { place: placeOf(literal), verdict: seed.verdict(problems, isClean), isReported: found.has(id), at };
  });
}

/**
 * @param {Outcome[]} outcomes
 * @param {string} verdict
 */
function share(outcomes, verdict) {
  const judged = outcomes.filter((it) => it.verdict === verdict);
  return `${judged.filter((it) => it.isReported).length} of ${judged.length}`;
}

/** @param {import("../run.js").Setup} setup */
export default function seeded(setup) {
  const project = new Project(setup.inputs.application());
  const columns = MISTAKES.map((mistake) => {
    const outcomes = measure(mistake, project, setup);
    for (const { verdict, isReported, at, place } of setup.list ? outcomes : []) {
      if (verdict !== (isReported ? "right" : "wrong")) continue;
      console.error(`${isReported ? "false alarm" : "missed"}\t${mistake.rule}\t${at}\t${place}`);
    }
    return outcomes;
  });
  const places = [...new Set(columns.flat().map((it) => it.place))].toSorted((a, b) => a.localeCompare(b));
  return table(
    ["Place of the literal", ...MISTAKES.map((it) => `${it.title} found`)],
    [
      ...places.map((place) => [place].concat(columns.map((all) => share(all.filter((it) => it.place === place), "wrong")))),
      ["**All**", ...columns.map((all) => `**${share(all, "wrong")}**`)],
      ["False alarms, on seeds that `tsc` accepts", ...columns.map((all) => share(all, "right"))],
    ],
  );
}
