import { ANY } from "./far-marker";

export { ANY as WILDCARD } from "./far-marker";
export type Part = string | typeof ANY;
