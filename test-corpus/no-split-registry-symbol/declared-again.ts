import type { Tagged } from "./request-keys.js";

const requestId = Symbol.for("http.requestId"); // expect
export const idOf = (request: Tagged & { [requestId]?: number }) => request[requestId];

const NAMESPACE = "http";
const kRoute: unique symbol = Symbol.for("http.route");
const kPath: unique symbol = Symbol.for(`${NAMESPACE}.route`); // expect
export const routed = { [kRoute]: "/" };
export const pathed = { [kPath]: 1 };
