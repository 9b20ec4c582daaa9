// The real code that is measured. It is kept outside the checkout, whose configs would apply to it.

import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";

import { run } from "./process.js";
import { BENCH, existing } from "./tools.js";

const CACHE = join(tmpdir(), "symlint-inputs");
const APPLICATION = "excalidraw/excalidraw";

/**
 * The entries of a list, without its comments.
 *
 * @param {string} file Relative to bench/.
 */
export function readList(file) {
  const lines = readFileSync(resolve(BENCH, file), "utf8").split("\n");
  return lines.filter((line) => line !== "" && !line.startsWith("#"));
}

/**
 * The rows of a file of tab-separated values, by the names in its first line.
 *
 * @param {string} file Relative to bench/.
 * @returns {Record<string, string>[]}
 */
export function readTable(file) {
  const [head, ...rows] = readList(file).map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(head.map((name, at) => [name, cells[at] ?? ""])));
}

/**
 * Gives `folder`, after `fill` has made it if it was missing. One that is there is whole.
 *
 * @param {string} folder
 * @param {(empty: string) => void} fill
 */
function once(folder, fill) {
  if (!existsSync(folder)) {
    console.error(`Fetching ${basename(folder)}…`);
    const partial = `${folder}.part`;
    rmSync(partial, { recursive: true, force: true });
    mkdirSync(partial, { recursive: true });
    fill(partial);
    renameSync(partial, folder);
  }
  return folder;
}

/** Each input is downloaded unless its folder exists. Nothing from it is run. */
export class Inputs {
  #packages;
  #repositories;
  #application;

  /** @param {{ packages?: string, repositories?: string, application?: string }} folders */
  constructor({ packages, repositories, application }) {
    this.#packages = resolve(packages ?? join(CACHE, "packages"));
    this.#repositories = resolve(repositories ?? join(CACHE, "repositories"));
    this.#application = existing(application);
  }

  /**
   * @param {string} spec `name@version`
   * @returns {string} The package's folder.
   */
  package(spec) {
    const folder = join(this.#packages, spec.replace(/^@/, "").replaceAll(/[@/]/g, "-"));
    return once(folder, (cwd) => {
      const tarball = run(["npm", "pack", "--silent", "--ignore-scripts", spec], { cwd }).stdout.trim();
      run(["tar", "xzf", tarball, "--strip-components=1"], { cwd });
      rmSync(join(cwd, tarball));
    });
  }

  /**
   * @param {string} entry `owner/name commit`
   * @returns {string} The repository's folder.
   */
  repository(entry) {
    const [name, commit] = entry.split(/\s+/);
    return once(join(this.#repositories, name.replace("/", "-")), (cwd) => {
      run(["git", "init", "--quiet"], { cwd });
      run(["git", "fetch", "--quiet", "--depth=1", `https://github.com/${name}.git`, commit], { cwd });
      run(["git", "checkout", "--quiet", "FETCH_HEAD"], { cwd });
    });
  }

  /** The folder of a TypeScript application that has a tsconfig.json and its dependencies' types. */
  application() {
    if (this.#application) return this.#application;
    return once(join(CACHE, basename(APPLICATION)), (folder) => {
      const [entry] = readList("repositories.txt").filter((it) => it.startsWith(`${APPLICATION} `));
      const source = this.repository(entry);
      cpSync(join(BENCH, "application-types.json"), join(folder, "package.json"));
      run(["npm", "install", "--silent", "--ignore-scripts", "--no-package-lock", "--legacy-peer-deps"], { cwd: folder });
      cpSync(source, folder, { recursive: true, filter: (path) => basename(path) !== ".git" });
    });
  }
}
