const kTrace = Symbol("trace");

/** @type {{ [name: string]: string }} */
export const headers = { accept: "*/*", [kTrace]: "on" }; // expect

/** @type {import("./model").Fields} */
export const fields = { level: "info", [kTrace]: "on" }; // expect

/** @type {Record<string | symbol, string>} */
export const either = { [kTrace]: "on" };

/** @type {Object} */
export const loose = { [kTrace]: "on" };

/** @type {NotDeclared} */
export const unresolved = { [kTrace]: "on" };

export const cast = /** @type {Record<string, string>} */ ({ [kTrace]: "on" });

/* @type {Record<string, string>} */
export const ordinaryComment = { [kTrace]: "on" };
