const sessions = {};

export function fromQuery(req) {
  const { user, name, value } = req.query;
  sessions[user][name] = value; // expect
}
export function setIn(root, path, value) {
  const keys = path.split(".");
  let node = root;
  for (let at = 0; at < keys.length - 1; at++) node = node[keys[at]]; // expect
  node[keys.at(-1)] = value;
}
export function setByReduce(root, path, value) {
  const keys = path.split("/");
  const last = keys.pop();
  keys.reduce((node, key) => (node[key] ??= {}), root)[last] = value; // expect
}
export function extend(into, from) {
  Object.keys(from).forEach((key) => {
    if (from[key] && typeof from[key] === "object") extend(into[key], from[key]); // expect
    else into[key] = from[key];
  });
}
export const assignDeep = (into, from) => {
  for (const [key, value] of Object.entries(from)) {
    if (typeof value === "object") assignDeep(into[key], value); // expect
    else into[key] = value;
  }
};
function overlay(into, from) {
  for (const key in from) {
    if (typeof from[key] === "object") overlay(into[key], from[key]); // expect
    else into[key] = from[key];
  }
}
export const patch = (request) => overlay(sessions, request.body);
