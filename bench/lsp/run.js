// Edit-to-diagnostics time and memory of `symlint --lsp`, next to `oxlint --lsp`.
//
//   node bench/lsp/run.js [--binary SYMLINT] [--file SOURCE]
//
// Builds the release binary unless given one. Edits a generated project and rewrites the figures in docs/editors.md,
// or edits the given file of a real project and only prints them.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { machine, publish, table } from "../report.js";
import { Editor } from "./editor.js";
import { generateProject } from "./project.js";

const TIMED_EDITS = 500;
const EDITS = 10_000;
const repository = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {string} command
 * @param {{ root: string, edited: string, others: string[] }} project
 * @returns {Promise<number[]>} The columns of the table.
 */
async function measure(command, { root, edited, others }) {
  const editor = new Editor(command, root);
  await editor.open(root, edited, others);
  /** @type {number[]} */
  const times = [];
  /** @type {number[]} */
  const memory = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const time = await editor.edit();
    // Uneven pauses let the next edit arrive while the server is busy with the other open files.
    if (edit <= TIMED_EDITS) times.push(time);
    if (edit <= TIMED_EDITS || edit % 500 === 0) await sleep((edit * 37) % 200);
    if (edit % 1000 === 0) console.error(`${path.basename(command)}: ${edit} of ${EDITS} edits`);
    if (edit === 1000 || edit === EDITS) memory.push(editor.residentMebibytes());
  }
  editor.close();
  times.sort((a, b) => a - b);
  return [...[0.5, 0.95].map((share) => times[Math.ceil(share * times.length) - 1]), ...memory];
}

function buildRelease() {
  execFileSync("cargo", ["build", "--release", "--bin", "symlint"], { cwd: repository, stdio: "inherit" });
  return path.resolve(repository, process.env.CARGO_TARGET_DIR ?? "target", "release/symlint");
}

const { values } = parseArgs({ options: { binary: { type: "string" }, file: { type: "string" } } });
const binary = values.binary ? path.resolve(values.binary) : buildRelease();
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "symlint-bench-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
const file = values.file && fs.realpathSync(values.file);
const project = file ? { root: path.dirname(file), edited: file, others: [] } : { root: scratch, ...generateProject(scratch) };

const ours = await measure(binary, project);
const peer = await measure(path.join(repository, "node_modules/.bin/oxlint"), project);
/** @type {(figures: number[]) => string[]} */
const cells = (figures) => figures.map((figure, column) => `${figure.toFixed(1)} ${column < 2 ? "ms" : "MiB"}`);
const figures = table(
  ["Server", "Median", "95th percentile", "Memory after 1,000 edits", "After 10,000"],
  [
    ["symlint", ...cells(ours)],
    ["oxlint", ...cells(peer)],
    ["symlint / oxlint", ...ours.map((figure, column) => (figure / peer[column]).toFixed(2))],
  ],
);
console.log(figures);
if (!file) publish("editing", `${figures}\n\n${machine()}`, "editors.md");
