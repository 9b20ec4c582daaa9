import type { Tagged } from "./request-keys.js";

const requestId = Symbol.for("http.requestId");
export class Span {
  [requestId] = 0;
  next(_parent: Tagged) { return this[requestId]++; }
}
