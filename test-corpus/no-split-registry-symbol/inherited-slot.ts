import { Request } from "./request-keys.js";

const requestId = Symbol.for("http.requestId"); // expect
export class Upload extends Request { [requestId] = 0; }
