import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";

const NAMES = process.platform === "win32" ? ["symlint.exe", "symlint.cmd"] : ["symlint"];

/**
 * The path of the symlint to run. Throws an error for the user when there is none.
 *
 * @param {object} places
 * @param {string} places.configured The `symlint.path` setting.
 * @param {string[]} places.folders The workspace folders.
 * @param {string} places.home
 * @param {NodeJS.ProcessEnv} places.env
 * @returns {string}
 */
export function findBinary({ configured, folders, home, env }) {
  if (configured) {
    const expanded = configured.replace(/^~(?=[/\\])/, () => home);
    const candidates = path.isAbsolute(expanded) ? [expanded] : folders.map((folder) => path.join(folder, expanded));
    const binary = candidates.find(isExecutable);
    if (!binary) throw new Error(`The setting symlint.path names no executable file: ${configured}`);
    return binary;
  }
  const directories = [
    ...folders.flatMap(withAncestors).map((folder) => path.join(folder, "node_modules", ".bin")),
    ...(env.PATH ?? "").split(path.delimiter).filter((directory) => path.isAbsolute(directory)),
    // An editor started from the desktop often lacks the shell's PATH.
    path.join(env.CARGO_HOME ?? path.join(home, ".cargo"), "bin"),
  ];
  const binary = directories.flatMap((directory) => NAMES.map((name) => path.join(directory, name))).find(isExecutable);
  if (!binary) throw new Error("symlint is not in node_modules or on PATH. Install it, or set symlint.path.");
  return binary;
}

/**
 * A package of a monorepo has its tools installed further up.
 *
 * @param {string} folder
 * @returns {string[]}
 */
function withAncestors(folder) {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...withAncestors(parent)];
}

/** @param {string} file */
function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
