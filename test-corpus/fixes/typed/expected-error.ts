const key = Symbol("key");
// @ts-expect-error A symbol cannot be converted.
export const text = `${key}`;
