import Panel, { kPanel } from "./Panel.vue";
import * as list from "./List.svelte";
export const panel = `${kPanel}`; // expect
export const row = `${list.keys.row}`; // expect
export const made = { [Panel.__name]: 1, [list.default]: 2, prop: `${list.kProp}` };
