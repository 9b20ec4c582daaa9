import type { Options } from "web";
import { kOther, kTrace } from "./keys";
import { Level, Names, type Options as Own } from "./local";

interface Server extends Options { host?: string }
const [REALM, REALMS, ACCENT, TINT] = ["realm", "realms", "accent", "tint"] as const;

export const byPackage: Options = { [REALM]: "a" };
export const bySymbol: Options = { [kTrace]: true };
export const inherited: Server = { [REALM]: "a" };
export const mapped: Partial<Options> = { [kTrace]: true };
export const global: Theme = { [ACCENT]: "a" };
export const entries = { [Level.High]: 1, [Names.b]: 2 };

export const otherName: Options = { [REALMS]: "a" }; // expect
export const otherSymbol: Options = { [kOther]: true }; // expect
export const otherModule: Own = { [REALM]: "a" }; // expect
export const otherGlobal: Theme = { [TINT]: "a" }; // expect
export const otherEntry = { [Level.Hihg]: 1 }; // expect
export const otherMember = { [Names.c]: 1 }; // expect
