// Puts figures into the docs.

import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";

import { ROOT } from "./tools.js";

export const DOCS = join(ROOT, "docs");

/**
 * Replaces what stands between the markers of `part`.
 *
 * @param {string} part
 * @param {string} figures
 * @param {string} [page] A file in docs/.
 */
export function publish(part, figures, page = "performance.md") {
  const path = join(DOCS, page);
  const text = readFileSync(path, "utf8");
  const region = new RegExp(`(?<=<!-- ${part} -->\n).*?(?=<!-- /${part} -->)`, "s");
  if (!region.test(text)) throw new Error(`${path} has no <!-- ${part} --> and <!-- /${part} -->`);
  writeFileSync(path, text.replace(region, () => `\n${figures}\n\n`));
}

/**
 * @param {string[]} head
 * @param {string[][]} rows
 */
export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function machine() {
  return `Measured on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
}

/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 1 ? `${(seconds * 1000).toFixed(seconds < 0.1 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;
}

/** @param {number} mebibytes */
export function memory(mebibytes) {
  return `${mebibytes.toFixed(0)} MiB`;
}
