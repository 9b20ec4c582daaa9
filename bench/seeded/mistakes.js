// The mistakes that are planted. Written with plain keys, `tsc` says whether a seed is wrong. Written with a
// computed key, `tsc` is silent and symlint should say the same.

import ts from "typescript";

/**
 * @typedef {{ start: number, end: number, text: string }} Edit
 * @typedef {{ code: number, message: string, text: string }} TypeProblem With the code that it points at.
 *
 * @typedef {object} Seed
 * @property {Edit[]} plain
 * @property {Edit[]} computed Has `marker` in its key.
 * @property {(errors: TypeProblem[], isClean: boolean) => "wrong" | "right" | undefined} verdict From the errors in its
 *   statement, and whether the top-level statement around that has none.
 *
 * @typedef {object} Mistake
 * @property {string} title
 * @property {string} rule
 * @property {(literal: ts.ObjectLiteralExpression) => boolean} suits
 * @property {(literal: ts.ObjectLiteralExpression, id: number, checker: ts.TypeChecker) => Seed} plant
 */

/**
 * A condition that no tool can decide, and by which a message shows the seed that it is about.
 *
 * @param {number} id
 */
const marker = (id) => `Math.random() > ${id}`;
export const MARKER = /Math\.random\(\) > (\d+)/;

/** @type {Mistake} */
const EXCESS_KEY = {
  title: "Excess keys",
  rule: "no-excess-computed-key",
  suits: () => true,
  plant(literal, id, checker) {
    const start = literal.getStart() + 1;
    /** @param {string} key */
    const entry = (key) => [{ start, end: start, text: `${key}: 0 as any,` }];
    const type = checker.getContextualType(literal);
    const parts = type?.isUnion() ? type.types : [type];
    const isOpen = parts.some((it) => !it || it.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || it.getStringIndexType());
    return {
      plain: entry(`zz${id}`),
      computed: entry(`[${marker(id)} ? "zz${id}" : "zz${id}b"]`),
      verdict(errors) {
        if (errors.some((it) => it.message.includes(`'zz${id}' does not exist in type`))) return "wrong";
        return isOpen ? "right" : undefined;
      },
    };
  },
};

const VALUES = ["String(0)", "Number(0)", "Boolean(0)"];
/** "Type is not assignable", by itself and in each overload. */
const NOT_ASSIGNABLE = new Set([2322, 2769]);

/** @param {ts.ObjectLiteralExpression} literal */
function namedEntries(literal) {
  const entries = literal.properties.filter((it) => ts.isPropertyAssignment(it) || ts.isShorthandPropertyAssignment(it));
  return entries.filter((it) => ts.isIdentifier(it.name));
}

/**
 * Two of the literal's own keys get a string, a number or a boolean.
 *
 * @type {Mistake}
 */
const WRONG_VALUE = {
  title: "Wrong values",
  rule: "no-mistyped-computed-value",
  suits: (literal) => namedEntries(literal).length >= 2,
  plant(literal, id) {
    const entries = namedEntries(literal).slice(0, 2);
    const names = entries.map((it) => it.name.getText());
    /** @type {(entry: ts.Node, key: string) => Edit} */
    const replace = (entry, key) => ({ start: entry.getStart(), end: entry.end, text: `${key}: ${VALUES[id % VALUES.length]}` });
    return {
      plain: entries.map((entry, at) => replace(entry, names[at])),
      computed: [replace(entries[0], `[${marker(id)} ? "${names[0]}" : "${names[1]}"]`)],
      verdict(errors, isClean) {
        if (errors.some((it) => NOT_ASSIGNABLE.has(it.code) && names.includes(it.text))) return "wrong";
        return isClean ? "right" : undefined;
      },
    };
  },
};

export const MISTAKES = [EXCESS_KEY, WRONG_VALUE];
