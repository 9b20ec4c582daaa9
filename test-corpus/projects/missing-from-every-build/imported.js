import { kRiple, kRipple } from "./touch";
import { kTrace, kTrase } from "lib";
import { kNew } from "old";
import * as all from "./all.js";
export const found = { [kRipple]: 1, [kTrace]: 2, [kNew]: 3 };
export const relayed = { [all.kTrace]: 1 };
export const platform = { [kRiple]: 1 }; // expect
export const condition = { [kTrase]: 1 }; // expect
