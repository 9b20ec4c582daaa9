export interface Options { depth?: number }
export enum Level { Low = "low" }
export namespace Names { export const a = "a"; }
