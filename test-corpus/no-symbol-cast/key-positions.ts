import { CACHE, NAME } from "./tokens";

declare const store: Record<string, unknown>, list: unknown[];

export const angled = store[<any>CACHE]; // expect
export const literal = { [CACHE as any]: 1 }; // expect
export const tested = (CACHE as any) in store; // expect
export const numbered = list[CACHE as unknown as number]; // expect
store[Symbol.toStringTag as any] = "Store"; // expect
export const viaAny = CACHE as any as string; // expect
export const parameter = (key: symbol) => store[key as unknown as string]; // expect
export class Memo { [CACHE as any]() {} } // expect
const hidden = Symbol("hidden") as any; // expect
store[hidden] = 1;
