import { REQUEST_ID } from "./request-keys.js";

const requestId = Symbol.for("http.requestId");
export const same = (request) => request[requestId] === request[REQUEST_ID];
