// symlint and its peers, and how each is started.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import { run } from "./process.js";

export const BENCH = dirname(fileURLToPath(import.meta.url));
export const ROOT = dirname(BENCH);
export const MODULES = join(BENCH, "node_modules");

/** A linter exits with 1 when it finds something. */
export const LINTED = [0, 1];
export const TYPE_CHECKED = [0, 1, 2];
export const EVERY_RULE = ["-W", "all", "-f", "json"];

/** @param {string | undefined} path As the user named it. */
export function existing(path) {
  if (path && !existsSync(path)) throw new Error(`${path} does not exist`);
  return path ? resolve(path) : undefined;
}

/** The two builds of symlint. One that the user has not named is built when it is first needed. */
export class Symlint {
  #binary;
  #launcher;

  /**
   * @param {string} [binary]
   * @param {string} [launcher]
   */
  constructor(binary, launcher) {
    this.#binary = existing(binary);
    this.#launcher = existing(launcher);
  }

  /** @returns {string} */
  binary() {
    if (this.#binary) return this.#binary;
    console.error("Building symlint…");
    const command = ["cargo", "build", "--release", "--locked", "--bin", "symlint", "--message-format=json-render-diagnostics"];
    const messages = run(command, { cwd: ROOT }).stdout.trim().split("\n");
    return (this.#binary = messages.map((line) => JSON.parse(line)).findLast((message) => message.executable).executable);
  }

  /** The script that `npx symlint` runs. */
  launcher() {
    if (this.#launcher) return this.#launcher;
    console.error("Building the npm package…");
    run([process.execPath, join(ROOT, "npm/scripts/build.js")]);
    return (this.#launcher = join(ROOT, "npm/bin/symlint.js"));
  }
}

export function installPeers() {
  run(["npm", "install", "--no-save", "--ignore-scripts", "--silent"], { cwd: BENCH });
}

/** @typedef {{ name: string, command: string[] }} Tool */

/**
 * @param {string} title
 * @param {string} name The package whose version is shown.
 * @param {string} script Its launcher, which is what `npx` runs.
 * @returns {Tool}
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

/**
 * A file of the one package that npm has installed for this platform.
 *
 * @param {string} scope
 * @param {string} file
 */
export function platformFile(scope, file) {
  return join(MODULES, scope, readdirSync(join(MODULES, scope))[0], file);
}

/**
 * The tools whose times are compared, all started the same way. oxlint's npm package has no native binary, so
 * that is through Node unless the user has one.
 *
 * @param {import("./run.js").Setup} setup
 * @returns {{ start: string, symlint: Tool, oxlint: Tool, tsc: Tool }}
 */
export function contenders({ symlint, oxlint }) {
  if (!oxlint) {
    const ours = { name: "symlint", command: [process.execPath, symlint.launcher()] };
    return { start: "npm launchers", symlint: ours, oxlint: OXLINT, tsc: TSC };
  }
  return {
    start: "native binaries",
    symlint: { name: "symlint", command: [symlint.binary()] },
    oxlint: { name: `oxlint ${run([oxlint, "--version"]).stdout.match(/[\d.]+/)?.[0]}`, command: [oxlint] },
    tsc: { name: TSC.name, command: [platformFile("@typescript", "lib/tsc")] },
  };
}
