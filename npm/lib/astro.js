"use strict";

// eslint-plugin-astro has ESLint lint a component, and then each of its client scripts again as a file of its own.
// symlint reads those scripts as part of the component.

const { analyse } = require("./findings.js");

/** @import { Config, Context } from "./types.js" */

/** The component linted last, and the rules that were on for it. */
let component = { file: "", rules: /** @type {Config["rules"]} */ ({}) };

/**
 * Analyses a component, or one of its client scripts without reporting again what the component has.
 * @param {Context} context
 * @param {Config["rules"]} rules
 */
function analyseAstro(context, rules) {
  const { filename, physicalFilename } = context;
  if (filename === physicalFilename) {
    component = { file: filename, rules };
    return analyse(context, rules, "file");
  }
  const done = component.file === physicalFilename ? component.rules : {};
  /** @param {boolean} areDone */
  const pick = (areDone) => Object.fromEntries(Object.entries(rules).filter(([name]) => name in done === areDone));
  return [...analyse(context, pick(true), "repeat"), ...analyse(context, pick(false), "file")];
}

module.exports = { analyseAstro };
