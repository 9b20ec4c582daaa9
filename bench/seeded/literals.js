// Chooses the object literals that get a seed.

import ts from "typescript";

const SEEDS_PER_FILE = 4;

/**
 * A sample from different statements, since `tsc` stops at the first excess key of a value.
 *
 * @param {ts.SourceFile} file
 * @param {(literal: ts.ObjectLiteralExpression) => boolean} isSuitable
 */
export function chooseLiterals(file, isSuitable) {
  /** @type {ts.ObjectLiteralExpression[]} */
  const literals = [];
  /** @param {ts.Node} node */
  function visit(node) {
    if (ts.isObjectLiteralExpression(node) && !isPattern(node) && isSuitable(node)) literals.push(node);
    ts.forEachChild(node, visit);
  }
  visit(file);
  const step = Math.ceil(literals.length / SEEDS_PER_FILE);
  /** @type {ts.Node[]} */
  const taken = [];
  return literals.filter((literal, at) => {
    const statement = statementOf(literal);
    const isChosen = at % step === 0 && !taken.some((it) => it.pos < statement.end && statement.pos < it.end);
    if (isChosen) taken.push(statement);
    return isChosen;
  });
}

/** @param {ts.Node} node */
export function statementOf(node) {
  return ts.findAncestor(node, ts.isStatement) ?? node;
}

/**
 * The outermost literal, or choice between literals, that holds `node`.
 *
 * @param {ts.Node} node
 * @returns {ts.Node}
 */
function outermost(node) {
  const holders = [
    ts.isPropertyAssignment,
    ts.isObjectLiteralExpression,
    ts.isArrayLiteralExpression,
    ts.isParenthesizedExpression,
    ts.isConditionalExpression,
  ];
  return holders.some((is) => is(node.parent)) ? outermost(node.parent) : node;
}

/**
 * Whether the literal is the target of a destructuring assignment.
 *
 * @param {ts.Node} literal
 */
function isPattern(literal) {
  const node = outermost(literal);
  const { parent } = node;
  if (ts.isForOfStatement(parent)) return parent.initializer === node;
  return ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/**
 * The kind of place that gives a literal its type.
 *
 * @param {ts.Node} literal
 */
export function placeOf(literal) {
  const { parent } = outermost(literal);
  if (ts.isCallExpression(parent)) return ts.isPropertyAccessExpression(parent.expression) ? "method argument" : "function argument";
  if (ts.isNewExpression(parent)) return "constructor argument";
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return "return";
  if (ts.isJsxExpression(parent)) return "JSX attribute";
  return ts.isBinaryExpression(parent) ? "assignment or operator" : "declaration";
}
