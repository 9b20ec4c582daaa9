export const REQUEST_ID = Symbol.for("http.requestId");
export const LOCAL_ONLY = Symbol("http.local");
export interface Tagged { [REQUEST_ID]: string }
export class Request { [REQUEST_ID] = ""; }
