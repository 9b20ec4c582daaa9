"use strict";

// ESLint creates every rule for a file before it visits the tree, so the first visit can analyse for them all.

const addon = require("./addon.js");
const { analyseAstro } = require("./astro.js");
const { analyse, report } = require("./findings.js");

/** @import { Config, Context, Finding } from "./types.js" */

/**
 * By the host's source code object.
 * @type {WeakMap<object, { rules: Config["rules"], findings?: Finding[] }>}
 */
const passes = new WeakMap();

/**
 * @param {string} name
 * @param {Context} context
 */
function create(name, context) {
  const begun = passes.get(context.sourceCode);
  // A caller may lint one source code object twice.
  const pass = begun && !begun.findings ? begun : { rules: {} };
  passes.set(context.sourceCode, pass);
  pass.rules[name] = context.options[0] ?? {};
  return {
    Program() {
      if (!pass.findings) {
        // Nothing tells an editor from a single run.
        addon.refresh();
        const isAstro = context.physicalFilename.endsWith(".astro");
        pass.findings = isAstro ? analyseAstro(context, pass.rules) : analyse(context, pass.rules, "file");
      }
      report(context, name, pass.findings);
    },
  };
}

module.exports = { create };
