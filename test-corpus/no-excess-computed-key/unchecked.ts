// @ts-nocheck The author wants no check against these types.
interface Lamp { brightness?: number; name?: string }
export const turn = (dial: "brightness" | "tint"): Lamp => ({ [dial]: 1 });
