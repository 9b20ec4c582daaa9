"use strict";

// Builds the addon for this platform, and the rest of the package.
// Arguments go to `cargo build` in place of `--release`.

const { spawnSync } = require("node:child_process");
const { copyFileSync, renameSync } = require("node:fs");
const { join } = require("node:path");
const addonPath = require("../lib/addon-path.js");

/**
 * Returns the path of the library. cargo is asked, because users can move its target directory in several ways.
 * @param {string[]} options
 * @returns {string}
 */
function compile(options) {
  const args = ["build", "--locked", "--message-format=json-render-diagnostics", ...options];
  const { error, status, stdout } = spawnSync("cargo", args, {
    cwd: join(__dirname, ".."),
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (error) console.error(`Building the addon needs Rust, and cargo did not start: ${error.message}`);
  if (status !== 0) process.exit(1);
  /** @type {{ target?: { name: string }, filenames: string[] }[]} */
  const messages = JSON.parse(`[${stdout.trim().split("\n").join()}]`);
  const file = messages
    .flatMap((message) => (message.target?.name === "symlint_node" ? message.filenames : []))
    .find((name) => /\.(so|dylib|dll)$/.test(name));
  if (!file) throw new Error("cargo built no dynamic library for this target.");
  return file;
}

const library = compile(process.argv.length > 2 ? process.argv.slice(2) : ["--release"]);
// Writing over an addon that a host has loaded would crash the host.
copyFileSync(library, `${addonPath}.new`);
renameSync(`${addonPath}.new`, addonPath);
require("./assemble.js");
