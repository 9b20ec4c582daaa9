// @ts-nocheck
interface Lamp { brightness?: number; name?: string }
export const turn = (dial: keyof Lamp): Lamp => ({ [dial]: 1 });
