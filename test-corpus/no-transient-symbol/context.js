import { getContext, setContext } from "svelte";
import { inject } from "./injector.js";

const THEME = Symbol("theme");
export const getTheme = () => getContext(THEME);
export const setTheme = (theme) => setContext(THEME, theme);

export const getUser = () => getContext(Symbol("user")); // expect
export const register = () => inject(Symbol("service"));
