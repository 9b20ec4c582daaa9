// Which tools find bugs that were shipped, in the published code that had them.

import { cpSync } from "node:fs";
import { basename, join } from "node:path";

import { readTable } from "../inputs.js";
import { table } from "../report.js";
import { configure, oxlintReports, peers } from "./peers.js";

/** @import { Report } from "./peers.js" */

/** A package's own lint configs would take the place of the ones that are measured. */
const CONFIG = /^(biome\.jsonc?|\.gitignore|\.eslintignore)$/;

/**
 * Gives the rule with which each tool finds the bug, or "".
 *
 * @param {Record<string, string>} bug
 * @param {string} cwd An empty folder.
 * @param {import("../run.js").Setup} setup
 */
function findings(bug, cwd, { symlint, inputs, list }) {
  const [first, last] = bug.lines.split("-").map(Number);
  /** @param {Report} report */
  const isOnLines = ({ line }) => first <= line && line <= last;
  /** @param {Report} report */
  const isAboutBug = ({ line, rule }) => bug.peers.split(" ").includes(`${rule}@${line}`);

  const folder = inputs.package(bug.package);
  const ours = oxlintReports([symlint.binary(), bug.file], folder);
  const file = join("package", bug.file);
  // A declaration file would hide the script beside it from the peers.
  const hiding = join(folder, bug.file.replace(/\.([cm]?)js$/, ".d.$1ts"));
  const isKept = (/** @type {string} */ path) => !CONFIG.test(basename(path)) && (path !== hiding || bug.file.endsWith("ts"));
  cpSync(folder, join(cwd, "package"), { recursive: true, filter: isKept });
  configure(cwd, file);
  const theirs = peers().map((peer) => peer.reports(cwd, file));

  const listed = [...ours, ...theirs.flat().filter((it) => isOnLines(it) || isAboutBug(it))];
  if (list) listed.forEach((it) => console.error(`${bug.package}\t${it.rule}@${it.line}\t${it.message}`));
  return [ours.find(isOnLines), ...theirs.map((reports) => reports.find(isAboutBug))].map((it) => it?.rule ?? "");
}

/** @param {import("../run.js").Setup} setup */
export default function published(setup) {
  const bugs = readTable("published/bugs.tsv");
  const results = bugs.map((bug, at) => ({ bug, rules: findings(bug, join(setup.scratch, `${at}`), setup) }));
  const tools = ["symlint", ...peers().map((it) => it.name)];
  const groups = { yes: "Known while the rules were written", no: "Not used for the rules" };
  const rows = Object.entries(groups).flatMap(([known, title]) => {
    const group = results.filter(({ bug }) => bug.known === known);
    const totals = tools.map((_, column) => `**${group.filter(({ rules }) => rules[column]).length} of ${group.length}**`);
    const places = group.map(({ bug, rules }) => [`[${bug.package}](${bug.report}) \`${basename(bug.file)}:${Number.parseInt(bug.lines)}\``].concat(rules));
    return [[`**${title}**`].concat(totals)].concat(places);
  });
  return table(["Bug", ...tools], rows);
}
