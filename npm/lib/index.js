"use strict";

const { name, version } = require("../package.json");
const addon = require("./addon.js");
const { create } = require("./eslint.js");
const { createOnce } = require("./oxlint.js");

/** @import { Context, RuleDescription } from "./types.js" */
/** @import * as symlint from "../index.js" */

const registry = addon.rules();

/**
 * @param {RuleDescription} rule
 * @returns {symlint.Rule}
 */
function defineRule(rule) {
  const properties = Object.fromEntries(
    rule.options.map((option) => [option.name, { type: "boolean", description: option.description }]),
  );
  return {
    meta: {
      type: rule.category === "pedantic" ? "suggestion" : "problem",
      docs: { description: rule.description, recommended: rule.category !== "pedantic" },
      ...(rule.hasFixes && { fixable: "code" }),
      hasSuggestions: rule.hasSuggestions,
      schema: rule.options.length > 0 ? [{ type: "object", properties, additionalProperties: false }] : [],
    },
    create: (context) => create(rule.name, /** @type {Context} */ (context)),
    createOnce: (context) => createOnce(rule.name, /** @type {Context} */ (context)),
  };
}

/**
 * @param {string} configName
 * @param {RuleDescription[]} rules
 * @returns {symlint.Config}
 */
function defineConfig(configName, rules) {
  return {
    name: `${name}/${configName}`,
    plugins: { symlint: /** @type {typeof symlint} */ (exports) },
    rules: Object.fromEntries(
      rules.map((rule) => [`${name}/${rule.name}`, rule.category === "correctness" ? "error" : "warn"]),
    ),
  };
}

exports.meta = { name, version, namespace: name };
exports.rules = Object.fromEntries(registry.map((rule) => [rule.name, defineRule(rule)]));
exports.configs = {
  recommended: defineConfig(
    "recommended",
    registry.filter((rule) => rule.category !== "pedantic"),
  ),
  all: defineConfig("all", registry),
};
