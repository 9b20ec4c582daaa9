"use strict";

// From a host's context to the addon, and back.

const { basename, resolve } = require("node:path");
const addon = require("./addon.js");

/** @import { Config, Context, Finding } from "./types.js" */

/** A host lints a file again for each round of fixes and each keystroke. */
let lastNotice = "";
/** @type {Set<string>} */
const projectNotices = new Set();

/**
 * Analyses the context's file.
 * @param {Context} context
 * @param {Config["rules"]} rules
 * @param {"file" | "block" | "repeat"} passed What the text is, if it comes from a component.
 * @returns {Finding[]}
 */
function analyse(context, rules, passed) {
  const { cwd, settings, physicalFilename } = context;
  /** @type {Config} */
  const config = { rules, settings: settings.symlint, cwd: resolve(cwd), file: resolve(cwd, physicalFilename) };
  const { text } = context.sourceCode;
  const findings = addon.lint(pathOf(context), text, JSON.stringify(config), passed === "block", passed === "repeat");
  for (const { rule, message } of findings) {
    if (rule !== undefined) continue;
    const notice = `symlint skipped ${context.filename}: ${message}`;
    if (notice !== lastNotice) process.emitWarning(notice);
    lastNotice = notice;
  }
  for (const notice of addon.takeNotices()) {
    if (!projectNotices.has(notice)) process.emitWarning(`symlint: ${notice}`);
    projectNotices.add(notice);
  }
  return findings;
}

/**
 * A processor calls a code block `guide.md/0.ts`. Its imports start from the folder of `guide.md`.
 * @param {Context} context
 */
function pathOf({ cwd, filename, physicalFilename }) {
  return resolve(cwd, filename === physicalFilename ? filename : `${physicalFilename}.${basename(filename)}`);
}

/**
 * Reports the findings of one rule.
 * @param {Context} context
 * @param {string} name
 * @param {Finding[]} findings
 */
function report(context, name, findings) {
  for (const { rule, message, start, end, fix } of findings) {
    if (rule !== name) continue;
    const { sourceCode } = context;
    context.report({
      message,
      loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
      ...(fix && (fix.isSafe ? { fix: () => fix.edits } : { suggest: [{ desc: fix.title, fix: () => fix.edits }] })),
    });
  }
}

module.exports = { analyse, report };
