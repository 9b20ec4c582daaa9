// Edit-to-diagnostics time and memory of `symlint --lsp`, next to `oxlint --lsp`.
//
//   node bench/lsp/run.js [--binary SYMLINT] [--packages DIR]
//
// Builds the release binary unless given one, and rewrites the figures in docs/editors.md.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { percentile } from "../process.js";
import { machine, publish, table } from "../report.js";
import { ROOT, fetchPackages, symlintBinary } from "../tools.js";
import { Editor } from "./editor.js";
import { generateProject } from "./project.js";

const TIMED_EDITS = 200;
const EDITS = 10_000;
const REAL_FILE = "undici-6.21.0/lib/web/fetch/index.js";

/**
 * @param {string} command
 * @param {{ root: string, edited: string, others: string[], edits: number }} project
 * @returns {Promise<number[]>} The columns of the table.
 */
async function measure(command, { root, edited, others, edits }) {
  const editor = new Editor(command, root);
  await editor.open(root, edited, others);
  /** @type {number[]} */
  const times = [];
  /** @type {number[]} */
  const memory = [];
  for (let edit = 1; edit <= edits; edit++) {
    const time = await editor.edit();
    // Uneven pauses let the next edit arrive while the server is busy with the other open files.
    if (edit <= TIMED_EDITS) times.push(time);
    if (edit <= TIMED_EDITS || edit % 500 === 0) await sleep((edit * 37) % 200);
    if (edit % 1000 === 0) console.error(`${path.basename(command)}: ${edit} of ${EDITS} edits`);
    if (edit === 1000 || edit === EDITS) memory.push(editor.residentMebibytes());
  }
  editor.close();
  return [...[0.5, 0.95].map((share) => percentile(times, share)), ...memory];
}

const { values } = parseArgs({ options: { binary: { type: "string" }, packages: { type: "string" } } });
const binary = symlintBinary(values.binary);
const packages = fetchPackages(values.packages);
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "symlint-bench-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

const root = fs.realpathSync(packages);
const projects = {
  Real: { root, edited: path.join(root, REAL_FILE), others: [], edits: EDITS },
  Dense: { root: scratch, ...generateProject(scratch), edits: TIMED_EDITS },
};
/** @type {(figures: number[], format: (figure: number, column: number) => string) => string[]} */
const cells = (figures, format) => [0, 1, 2, 3].map((column) => (column in figures ? format(figures[column], column) : ""));
/** @type {(figure: number, column: number) => string} */
const withUnit = (figure, column) => `${figure.toFixed(1)} ${column < 2 ? "ms" : "MiB"}`;
const rows = [];
for (const [name, project] of Object.entries(projects)) {
  const ours = await measure(binary, project);
  const peer = await measure(path.join(ROOT, "node_modules/.bin/oxlint"), project);
  rows.push(
    [name, "symlint", ...cells(ours, withUnit)],
    [name, "oxlint", ...cells(peer, withUnit)],
    [name, "symlint / oxlint", ...cells(ours, (figure, column) => (figure / peer[column]).toFixed(2))],
  );
}
const figures = table(["File", "Server", "Median", "95th percentile", "Memory after 1,000 edits", "After 10,000"], rows);
console.log(figures);
publish("editing", `${figures}\n\n${machine()}`, "editors.md");
