import { registered } from "./declaration-forms";

const KEY = Symbol("key");
const typed: { key: typeof KEY } = { key: KEY };
let kept: typeof KEY = KEY;
export const exact = { [typed.key]: 1, [kept]: 2 };

export const first = { [registered]: 1 }; // expect
export const second = { [registered]: 2 };

// `no-symbol-alias` reports this one.
let alias = KEY;
export const declared: { [KEY]?: number } = { [alias]: 1 };
