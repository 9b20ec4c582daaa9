import { REQUEST_ID, LOCAL_ONLY } from "./request-keys.js";

const kept: typeof REQUEST_ID = REQUEST_ID;
const local = Symbol.for("http.local");
const upper = Symbol.for("HTTP.REQUESTID");
const privateA = Symbol("http.private"), privateB = Symbol("http.private");
export const all = { [kept]: 1, [LOCAL_ONLY]: 2, [local]: 3, [upper]: 4, [privateA]: 5, [privateB]: 6 };

export function pair(first: string, second: string) {
  const a = Symbol.for(first), b = Symbol.for(second);
  return { [a]: 1, [b]: 2 };
}
