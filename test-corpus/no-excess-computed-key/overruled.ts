interface Lamp { brightness?: number }
const kOwner = Symbol("owner");

export const expected: Lamp = {
  // @ts-expect-error A hidden field.
  [kOwner]: 1,
};
// @ts-ignore
export const ignored = (dial: "brightness" | "tint"): Lamp => ({ [dial]: 1 });
export const next = (dial: "brightness" | "tint"): Lamp => ({ [dial]: 1 }); // expect
