enum Key { Enter = 13, Return = 13, Escape = 27 }
enum Step { First, Second, Third }
declare enum Ambient { A, B }
declare const brand: unique symbol, otherBrand: unique symbol;

export const names = {
  [Key.Enter]: "enter",
  [Key.Escape]: "escape",
  [Key.Return]: "return", // expect
};
export const counted = { [Step.Second]: "a", 1: "b" }; // expect
export interface Twice { [brand]: 1; [brand]: 2 } // expect
export class Statics { static [brand] = 1; static [brand] = 2; } // expect

export const steps = { [Step.First]: "a", [Step.Second]: "b", [Step.Third]: "c" };
export const bits = { [Flag.Read]: "r", [Flag.Write]: "w", [Flag.Both]: "rw" };
export const ambient = { [Ambient.A]: 1, [Ambient.B]: 2 };
export const pair = (a: Step, b: Step) => ({ [a]: 1, [b]: 2 });
export const tokens = (a: symbol, b: symbol) => ({ [a]: 1, [b]: 2 });
export interface Branded { [brand]: 1; [otherBrand]: 2 }
export interface Accessors { get [brand](): number; set [brand](value: number) }
export abstract class Overloaded {
  abstract [brand](value: string): void;
  abstract [brand](value: number): void;
}
