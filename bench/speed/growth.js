// What ten times the input costs.

import { join } from "node:path";

import { writeFiles } from "../files.js";
import { measure, run } from "../process.js";
import { duration, memory, table } from "../report.js";
import { EVERY_RULE, LINTED } from "../tools.js";

const KEYS = `export const kState = Symbol("state");\nexport const kOwner = Symbol("owner");\n`;
const IMPORT = `import { kOwner, kState } from "./keys";\n`;

/** @param {number} id Ten lines that give inference work and no finding. */
const block = (id) => `const kSlot${id} = Symbol("slot ${id}");
interface Record${id} { name: string; [kState]: number; [kSlot${id}]?: boolean }
export class Store${id} {
  [kOwner] = new Map<string, Record${id}>();
  add(name: string): Record${id} {
    const record: Record${id} = { name, [kState]: ${id}, [kSlot${id}]: true };
    for (const key of Reflect.ownKeys(record)) if (typeof key === "string") this[kOwner].set(\`\${name}.\${key}\`, record);
    return record;
  }
}
`;

/** @param {number} id */
const mistake = (id) => `export const label${id} = "state: " + kState;\n`;

/**
 * @param {number} count
 * @param {(id: number) => string} line
 */
const repeat = (count, line) => Array.from({ length: count }, (_, id) => line(id)).join("");

/**
 * @type {{ unit: string, size: number, flags: string[], findingsPerUnit: number,
 *   files: (size: number) => Record<string, string> }[]}
 */
const INPUTS = [
  {
    unit: "files",
    size: 1000,
    flags: EVERY_RULE,
    findingsPerUnit: 0,
    files: (size) =>
      Object.fromEntries(
        Array.from({ length: size }, (_, id) => {
          const [name, text] = id % 20 === 0 ? ["keys", KEYS] : [id, IMPORT + repeat(5, block)];
          return [`${Math.floor(id / 20)}/${name}.ts`, text];
        }),
      ),
  },
  {
    unit: "lines in one file",
    size: 10_000,
    flags: EVERY_RULE,
    findingsPerUnit: 0,
    files: (size) => ({ "keys.ts": KEYS, "main.ts": IMPORT + repeat(size / 10, block) }),
  },
  {
    unit: "findings in one file, terminal report",
    size: 2000,
    flags: ["-W", "all"],
    findingsPerUnit: 1,
    files: (size) => ({ "keys.ts": KEYS, "main.ts": IMPORT + repeat(size, mistake) }),
  },
];

/** @param {import("../run.js").Setup} setup */
export default function growth({ symlint, scratch }) {
  const rows = INPUTS.map(({ unit, size, flags, findingsPerUnit, files }) => {
    const jobs = [size, 10 * size].map((count) => {
      const job = { cwd: join(scratch, `${count} ${unit}`), statuses: LINTED };
      writeFiles(job.cwd, files(count));
      // A refused file, or inference that gave up, would look fast.
      const found = JSON.parse(run([symlint.binary(), ...EVERY_RULE, "."], job).stdout).diagnostics.length;
      if (found !== findingsPerUnit * count) throw new Error(`${count} ${unit} gave ${found} diagnostics`);
      return Object.assign(job, { name: count.toLocaleString("en"), command: [symlint.binary(), ...flags, "."] });
    });
    const [small, large] = measure(jobs, 9);
    return [
      `${small.name} → ${large.name} ${unit}`,
      `${duration(small.seconds)} → ${duration(large.seconds)}`,
      `${(large.seconds / small.seconds).toFixed(1)}×`,
      `${memory(small.mebibytes)} → ${memory(large.mebibytes)}`,
    ];
  });
  return table(["Input, native binary", "Time", "Growth", "Peak memory"], rows);
}
