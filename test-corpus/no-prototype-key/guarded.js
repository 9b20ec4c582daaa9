const UNSAFE = new Set(["__proto__", "constructor", "prototype"]);
const isUnsafe = (key) => key === "__proto__" || key === "constructor";
const totals = { read: {}, write: {} };

export function withDenyList(root, path, value) {
  const keys = path.split(".");
  const last = keys.pop();
  for (const key of keys) {
    if (UNSAFE.has(key)) throw new Error("unsafe key");
    root = root[key] ??= {};
  }
  root[last] = value;
}
export function withPredicate(into, from) {
  for (const key in from) {
    if (isUnsafe(key)) continue;
    if (typeof from[key] === "object") withPredicate(into[key], from[key]);
    else into[key] = from[key];
  }
}
export function ownOnly(into, from) {
  for (const key of Object.keys(from)) {
    if (Object.hasOwn(into, key) && typeof from[key] === "object") ownOnly(into[key], from[key]);
    else into[key] = from[key];
  }
}
export function getIn(root, path) {
  for (const key of path.split(".")) root = root?.[key];
  return root;
}
export function deepEqual(a, b) {
  return typeof a === "object" ? Object.keys(a).every((key) => deepEqual(a[key], b[key])) : a === b;
}
export function clone(from) {
  const copy = {};
  for (const key of Object.keys(from)) copy[key] = typeof from[key] === "object" ? clone(from[key]) : from[key];
  return copy;
}
export const flat = (req) => { totals[req.query.name] = 1; };
export const prefixed = (req) => { totals[`user:${req.query.user}`][req.query.name] = 1; };
export const chosen = (req) => { totals[req.method === "GET" ? "read" : "write"][req.path] = 1; };
export const numeric = (rows, req) => { rows[Number(req.query.row)][req.query.column] = 1; };

export function record(suite, test, value) {
  totals[suite][test] = value;
}
export function trimAll(node) {
  for (const key of Object.keys(node)) node[key] = typeof node[key] === "string" ? node[key].trim() : trimAll(node[key]);
  return node;
}
function addUp(into, from) {
  for (const key in from) {
    if (typeof from[key] === "object") addUp(into[key], from[key]);
    else into[key] += from[key];
  }
}
export const countRead = () => addUp(totals, { read: { pages: 1 } });
