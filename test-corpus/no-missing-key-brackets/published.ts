const kLimit = Symbol("limit"), kSize = Symbol("size"), brandSymbol = Symbol.for("brand");
declare const fill: (target: object, fields: object) => void;

export function Pool() {}
Object.defineProperties(Pool, { kLimit: { value: kLimit }, kSize: { get() { return kSize; } } });
export const cap = (pool: any) => { pool[kLimit] = pool[kSize]; };
export const described = { kLimit: { value: 10 } }; // expect
export class Sized { kSize() { return (this as any)[kSize]; } } // expect

export class Coin {
  readonly brandSymbol!: symbol;
  constructor() { fill(this, { brandSymbol }); }
  static is = (value: any) => "brandSymbol" in value && value.brandSymbol === brandSymbol;
}
