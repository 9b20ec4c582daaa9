export * from "./es-keys.js";
export * from "not-installed";
