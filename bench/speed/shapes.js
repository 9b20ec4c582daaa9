// Looks for worse than linear time on each shape of generated code.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { writeFiles } from "../files.js";
import { run } from "../process.js";
import { count, duration, table } from "../report.js";
import { EVERY_RULE, LINTED, ROOT } from "../tools.js";

const SIZES = [1000, 10_000];
const SHOWN = 5;

/**
 * Repeats what is in «», as shapes.txt describes.
 *
 * @param {string} template
 * @param {number} size
 */
function expand(template, size) {
  /** @param {string} part */
  const repeat = (part) =>
    Array.from({ length: size }, (_, i) => part.replaceAll("$i", `${i}`).replaceAll("$j", `${i + 1}`)).join("");
  return template.replaceAll(/«(.*?)»/gs, (_, part) => repeat(part)).replaceAll("$n", `${size}`);
}

/** @param {import("../run.js").Setup} setup */
export default function shapes({ symlint, scratch }) {
  const programs = readFileSync(join(ROOT, "tests/robustness/shapes.txt"), "utf8").split("\n== ").slice(1);
  const results = programs.map((program) => {
    const files = program.split("\n-- ").map((file) => file.split(/\n(.*)/s));
    const [[name]] = files;
    const [small, large] = SIZES.map((size) => {
      writeFiles(scratch, Object.fromEntries(files.map(([file, template]) => [file, expand(template, size)])));
      return run([symlint.binary(), ...EVERY_RULE, name], { cwd: scratch, statuses: LINTED, discard: true }).seconds;
    });
    return { name, small, large };
  });
  const rows = results
    .toSorted((a, b) => b.large - a.large)
    .slice(0, SHOWN)
    .map(({ name, small, large }) => [`\`${name}\``, duration(small), duration(large)]);
  const head = [`Slowest of ${results.length} shapes`, ...SIZES.map((size) => `${count(size)} repeats`)];
  return table(head, rows);
}
