// Two modules that do not import each other are what the registry is for.
const REQUEST_ID = Symbol.for("http.requestId");
export const tag = (id: string) => ({ [REQUEST_ID]: id });
