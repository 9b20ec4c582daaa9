// Makes and lists the projects that tools are run in.

import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/**
 * @param {string} folder
 * @param {Record<string, string>} files The text of each relative path.
 */
export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/**
 * Makes a copy that may be edited. It links to the original's dependencies.
 *
 * @param {string} original
 * @param {string} copy
 */
export function copyProject(original, copy) {
  cpSync(original, copy, { recursive: true, verbatimSymlinks: true, filter: copyOrLink });
}

/**
 * @param {string} from
 * @param {string} to
 * @returns {boolean} Whether it is left to be copied.
 */
function copyOrLink(from, to) {
  if (basename(from) === "node_modules") symlinkSync(from, to);
  return !["node_modules", ".git"].includes(basename(from));
}

/**
 * The project's own scripts, in a fixed order.
 *
 * @param {string} folder
 * @returns {string[]}
 */
export function sourceFiles(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^(\.|node_modules$)/.test(name));
  const files = entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return sourceFiles(path);
    return /(?<!\.min|\.d)\.[cm]?[jt]sx?$/.test(path) ? path : [];
  });
  return files.toSorted();
}

/**
 * @template T
 * @param {T[]} items
 * @param {number} count
 * @returns {T[]} At most `count` of them, evenly spaced.
 */
export function sample(items, count) {
  const step = Math.ceil(items.length / count);
  return items.filter((_, at) => at % step === 0);
}
