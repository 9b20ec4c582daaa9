// Writes figures as Markdown, and puts them into the documentation.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";

import { ROOT } from "./tools.js";

/**
 * Replaces what stands between `<!-- part -->` and `<!-- /part -->`. A page's `machine` region names the hardware.
 *
 * @param {string} part
 * @param {string} figures
 */
export function publish(part, figures) {
  const names = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const pages = names.map((name) => join(ROOT, "docs", name));
  const marked = pages.filter((page) => region(part).test(readFileSync(page, "utf8")));
  if (marked.length === 0) console.error(`No page shows ${part}.`);
  for (const page of marked) {
    const text = readFileSync(page, "utf8").replace(region(part), () => `\n${figures}\n\n`);
    writeFileSync(page, text.replace(region("machine"), () => `\n${machine()}\n\n`));
  }
}

/** @param {string} name */
function region(name) {
  return new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- /${name} -->)`, "s");
}

function machine() {
  return `Measured on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
}

/**
 * @param {string[]} head
 * @param {string[][]} rows
 */
export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** @param {number} number */
export function count(number) {
  return number.toLocaleString("en");
}

/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 1 ? `${(seconds * 1000).toFixed(seconds < 0.1 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;
}

/** @param {number} mebibytes */
export function memory(mebibytes) {
  return `${mebibytes.toFixed(0)} MiB`;
}

/** @param {number} ratio */
export function times(ratio) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

/**
 * Times and peaks, each also as a multiple of the first result's.
 *
 * @param {string} title
 * @param {import("./process.js").Measurement[]} results
 */
export function comparison(title, results) {
  const [baseline] = results;
  const rows = results.map(({ name, seconds, mebibytes }) => [
    name,
    duration(seconds),
    times(seconds / baseline.seconds),
    memory(mebibytes),
    times(mebibytes / baseline.mebibytes),
  ]);
  return table([title, "Time", "Ratio", "Peak memory", "Ratio"], rows);
}
