export type EventName = string | symbol;
export interface Issue { path: PropertyKey[]; code: string }
export const isString = (value: unknown): value is string => typeof value === "string";
export function assertString(value: unknown): asserts value is string {
  if (typeof value !== "string") throw new TypeError("not a string");
}
