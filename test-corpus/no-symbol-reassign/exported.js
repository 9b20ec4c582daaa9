import { inject, provide } from "vue";

export let CACHE = Symbol("cache");
export function reload() {
  CACHE = Symbol("cache"); // expect
}

let themeKey;
export function provideTheme(theme) {
  if (!theme) throw new TypeError("no theme");
  themeKey = Symbol("theme"); // expect
  provide(themeKey, theme);
}
export const useTheme = () => inject(themeKey);

export let currentRun = Symbol("run");
export const restart = () => { currentRun = Symbol("run"); };
export const isCurrent = (run) => run === currentRun;

export let chosen = Symbol("fallback");
chosen = Symbol.for("app.chosen");

// How bundlers defer a module.
var kLazy;
const once = (modules) => () => Object.values(modules).forEach((load) => load());
export const initKeys = once({ "keys.js"() { kLazy = Symbol("lazy"); } });
export const readLazy = (object) => object[kLazy];
