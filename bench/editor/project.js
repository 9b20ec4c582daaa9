// Generates the project that the language server benchmark edits.

import fs from "node:fs";
import path from "node:path";

const MODULES = 5000;
const LINES = 2000;
const IMPORTS = 50;
const IMPORTERS = 20;

/**
 * Writes modules that import each other, one long file that is dense with computed keys, and files that import it.
 *
 * @param {string} root
 * @returns {{ edited: string, others: string[] }}
 */
export function generateProject(root) {
  /** @type {(name: string, text: string) => string} */
  const write = (name, text) => {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return file;
  };
  write("tsconfig.json", '{ "compilerOptions": { "strict": true } }');
  write(".symlintrc.json", '{ "ignorePatterns": ["dist/"], "categories": { "pedantic": "warn" } }');
  write(".gitignore", Array.from({ length: 25 }, (_, id) => `out${id}/\n/cache${id}\n*.log${id}\nreport${id}.*.json\n`).join(""));
  for (let id = 0; id < MODULES; id++) write(`src/${moduleName(id)}.ts`, moduleText(id));
  const edited = write("src/edited.ts", longFile(""));
  const importer = 'import { Store0 } from "./edited.js"; export default new Store0();';
  const others = Array.from({ length: IMPORTERS }, (_, id) => write(`src/open${id}.ts`, longFile(importer)));
  return { edited, others };
}

/** @param {number} id */
function moduleName(id) {
  return `part${id % 100}/module${id}`;
}

/** @param {number} id */
function moduleText(id) {
  const parent = id >> 1;
  const base = id === 0 ? "" : `import type { Shape${parent} } from "../${moduleName(parent)}.js";`;
  return `${base}
export const key${id} = Symbol("key${id}");
export interface Shape${id} ${id === 0 ? "" : `extends Shape${parent} `}{ [key${id}]?: number; name?: string }
`;
}

/** @param {string} firstLine */
function longFile(firstLine) {
  const ids = Array.from({ length: IMPORTS }, (_, index) => MODULES - 1 - index * 37);
  const lines = [firstLine, ...ids.map((id) => `import { key${id}, type Shape${id} } from "./${moduleName(id)}.js";`)];
  for (let index = 0; lines.length < LINES; index++) {
    const id = ids[index % IMPORTS];
    const store = `const kCount${index} = Symbol("count");
export class Store${index} {
  [kCount${index}] = 0;
  shape: Shape${id} = { [key${id}]: ${index}, name: "store" };
  describe(source: Record<string | symbol, unknown>): string[] {
    const found: string[] = [];
    for (const key of Reflect.ownKeys(source)) {
      if (typeof key === "string" && source[key] !== this.shape[key${id}]) found.push(\`\${key}:\${this[kCount${index}]++}\`);
    }
    return found.map((entry) => entry.trim());
  }
}
`;
    lines.push(...store.split("\n"));
  }
  return lines.join("\n");
}
