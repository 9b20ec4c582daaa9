// symlint, its installed peers, and the projects that they are run in.

import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import { run } from "./process.js";

export const BENCH = dirname(fileURLToPath(import.meta.url));
export const ROOT = dirname(BENCH);
const MODULES = join(BENCH, "node_modules");

/**
 * @param {string | undefined} named The value of `--binary`.
 * @returns {string} That binary, or else a fresh release build.
 */
export function symlintBinary(named) {
  if (named) {
    if (!existsSync(named)) throw new Error(`${named} does not exist`);
    return resolve(named);
  }
  console.error("Building symlint…");
  const command = ["cargo", "build", "--release", "--locked", "--bin", "symlint", "--message-format=json-render-diagnostics"];
  const messages = run(command, { cwd: ROOT }).stdout.trim().split("\n");
  return messages.map((line) => JSON.parse(line)).findLast((message) => message.executable).executable;
}

/**
 * Downloads the packages that the folder lacks. By default it is outside the checkout, whose configs would apply.
 *
 * @param {string | undefined} named The value of `--packages`.
 * @param {string} list
 * @returns {string} The folder.
 */
export function fetchPackages(named, list = join(BENCH, "packages.txt")) {
  const folder = resolve(named ?? join(tmpdir(), "symlint-packages"));
  run([join(BENCH, "fetch-packages"), folder, list]);
  return folder;
}

/** A linter exits with 1 when it finds something. */
export const LINTED = [0, 1];

/**
 * @param {string} title
 * @param {string} name The package whose version is shown.
 * @param {string} script Its launcher, which is what `npx` runs.
 */
function peer(title, name, script) {
  return {
    command: [process.execPath, join(MODULES, script)],
    get name() {
      return `${title} ${JSON.parse(readFileSync(join(MODULES, name, "package.json"), "utf8")).version}`;
    },
  };
}

export const OXLINT = peer("oxlint", "oxlint", "oxlint/bin/oxlint");
export const BIOME = peer("Biome", "@biomejs/biome", "@biomejs/biome/bin/biome");
export const TSC = peer("tsc", "typescript7", "typescript7/bin/tsc");
export const TYPESCRIPT_ESLINT = peer("typescript-eslint", "typescript-eslint", "eslint/bin/eslint.js");

export const EVERY_RULE = ["-W", "all", "-f", "json"];
export const OXLINT_ONE_RULE = [...OXLINT.command, "-A", "all", "-D", "symbol-description", "--silent"];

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
 * Sets up `tsc` and typescript-eslint for the sources in `folder`/src.
 *
 * @param {string} folder
 * @param {string} eslintConfig An expression, in which `ts` is typescript-eslint.
 */
export function configureTypeScript(folder, eslintConfig) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    allowJs: true,
    checkJs: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    target: "esnext",
    module: "preserve",
    moduleDetection: "force",
    types: ["node"],
  };
  symlinkSync(MODULES, join(folder, "node_modules"));
  writeFiles(folder, {
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "eslint.config.mjs": `import ts from "typescript-eslint";
const typed = { files: ["src/**/*.{js,cjs,mjs,ts}"], languageOptions: { parserOptions: { project: true } } };
export default [${eslintConfig}, typed].flat();`,
  });
}
