export * from "./es-keys.js";
export * as keys from "./es-keys.js";
