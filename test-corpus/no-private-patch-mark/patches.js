import http from "node:http";

const TIMED = Symbol("timed");
if (!console[TIMED]) { // expect
  console.log = console.log.bind(console, new Date());
  console[TIMED] = true;
}

const TRACED = Symbol("traced");
export function traceFetch(trace) {
  const original = window.fetch;
  if (original[TRACED]) return; // expect
  window.fetch = (...rest) => trace(original(...rest));
  Object.defineProperty(window.fetch, TRACED, { value: true });
}

const COUNTED = Symbol("counted");
export function countRequests(wrap) {
  if (COUNTED in http.request) return; // expect
  http.request = wrap(http.request);
  http.request[COUNTED] = true;
}

const SHARED = Symbol.for("app.patched");
if (!globalThis[SHARED]) globalThis[SHARED] = true;

const VISITED = Symbol("visited");
export function visit(node) {
  if (!node[VISITED]) node[VISITED] = true;
}

const STATE = Symbol("state");
if (!globalThis[STATE]) globalThis[STATE] = { count: 0 };
