import type { Symbol } from "typescript";
import type * as ts from "typescript";

export const nameOf = (symbol: Symbol) => symbol.name;
export const flagsOf = (symbol: ts.Symbol) => symbol.flags;
