import { CACHE, NAME } from "./tokens";

declare const store: Record<PropertyKey, any>, expectToken: (token: number) => void;
declare const value: unknown;

export const text = store[NAME as any];
export const widened = store[CACHE as symbol] ?? store[CACHE as PropertyKey] ?? store[CACHE as keyof typeof store];
export const checked = store[CACHE satisfies symbol];
export const stored = store[CACHE] as string;
export const described = CACHE.description as string;
export const unknownValue = store[value as any] ?? (value as string);
export const constructorCast = store[(Symbol as any).observable];
export const asValue = { marker: CACHE as any };
export const narrowed = (key: string | symbol) => (typeof key === "symbol" ? "" : (key as string));
export const either: string | symbol = CACHE;
expectToken(CACHE as any);
export const tag = store[Symbol.toStringTag as any];
export const probe = (thing: any) => thing[CACHE as any];
declare function fragment(text: string): { text: string } & symbol;
export const order = { [fragment("min(a)") as any]: "asc" };
