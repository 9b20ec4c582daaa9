// Edit-to-diagnostics time and memory of `symlint --lsp`, next to `oxlint --lsp`.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import { sourceFiles } from "../files.js";
import { percentile } from "../process.js";
import { count, duration, memory, table } from "../report.js";
import { contenders } from "../tools.js";
import { Editor } from "./client.js";
import { generateProject } from "./project.js";

const TIMED_EDITS = 120;
/** These follow without pauses, to show a leak. */
const FURTHER_EDITS = 500;

/** @typedef {{ root: string, edited: string, others: string[] }} Project */

/**
 * @param {string[]} command
 * @param {Project} project
 * @returns {Promise<string[]>} The columns of the table.
 */
async function type(command, { root, edited, others }) {
  const editor = new Editor(command, root);
  try {
    await editor.open(root, edited, others);
    /** @type {number[]} */
    const seconds = [];
    for (let edit = 1; edit <= TIMED_EDITS; edit++) {
      seconds.push((await editor.edit()) / 1000);
      // Uneven pauses let the next edit arrive while the server is busy with the other open files.
      await sleep((edit * 37) % 150);
    }
    const before = editor.residentMebibytes();
    for (let edit = 0; edit < FURTHER_EDITS; edit++) await editor.edit();
    const ranked = [0.5, 0.95].map((share) => duration(percentile(seconds, share)));
    return [...ranked, memory(before), memory(editor.residentMebibytes())];
  } finally {
    editor.close();
  }
}

/** @param {import("../run.js").Setup} setup */
export default async function editing(setup) {
  const { start, symlint, oxlint } = contenders(setup);
  const root = setup.inputs.application();
  const typed = sourceFiles(root).filter((file) => /(?<!\.test)\.tsx?$/.test(file));
  const bySize = typed.toSorted((a, b) => statSync(a).size - statSync(b).size);
  const generated = join(setup.scratch, "generated");
  /** @type {Record<string, Project>} */
  const projects = {
    Application: { root, edited: bySize[Math.floor(bySize.length * 0.95)], others: [] },
    Dense: { root: generated, ...generateProject(generated) },
  };
  const rows = [];
  for (const [name, project] of Object.entries(projects)) {
    const title = `${name}, ${count(readFileSync(project.edited, "utf8").split("\n").length)} lines`;
    for (const server of [symlint, oxlint]) rows.push([title, server.name, ...(await type(server.command, project))]);
  }
  return table(["File", `Server, ${start}`, "Median", "95th percentile", "Memory", `After ${FURTHER_EDITS} more edits`], rows);
}
