"use strict";

// oxlint builds a file's tree in JavaScript only if a rule asks to visit it, which costs far more than the
// analysis. So rules report from `before`, and decline the visit.
//
// `before` cannot see which rules come after it. The first rule therefore analyses for every rule met so
// far, with the options that it had last. A rule that this did not cover waits for the visit, and by then all
// such rules are known. That happens on the first file, and where the config differs from the previous file's.

const addon = require("./addon.js");
const { analyse, report } = require("./findings.js");

/** @import { Config, Context, Finding } from "./types.js" */

/**
 * One run of the rules over one text.
 * @typedef {object} Pass
 * @property {Finding[]} [early] For the rules as they were expected.
 * @property {Config["rules"]} unexpected
 * @property {Finding[]} [late] For the unexpected rules.
 */

/** @type {Config["rules"]} */
const expected = {};
const NO_OPTIONS = {};
const isEditor = process.argv.includes("--lsp");

/**
 * oxlint has one source code object for all files, and empties weak maps of it after each.
 * @type {WeakMap<object, Pass>}
 */
const passes = new WeakMap();

/** @param {Context} context */
function passOf({ sourceCode }) {
  let pass = passes.get(sourceCode);
  if (!pass) {
    if (isEditor) addon.refresh();
    pass = { unexpected: {} };
    passes.set(sourceCode, pass);
  }
  return pass;
}

/**
 * @param {string} name
 * @param {Context} context
 */
function createOnce(name, context) {
  return {
    before() {
      const pass = passOf(context);
      const options = context.options[0] ?? NO_OPTIONS;
      if (options !== expected[name] && JSON.stringify(options) !== JSON.stringify(expected[name])) {
        pass.unexpected[name] = expected[name] = options;
        return true;
      }
      pass.early ??= analyse(context, expected, "block");
      report(context, name, pass.early);
      return false;
    },
    Program() {
      const pass = passOf(context);
      pass.late ??= analyse(context, pass.unexpected, "block");
      report(context, name, pass.late);
    },
  };
}

module.exports = { createOnce };
