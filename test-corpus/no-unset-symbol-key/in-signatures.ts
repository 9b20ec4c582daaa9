const slot = Symbol("slot"), unset = Symbol("unset");
export type Reader = ({ [slot]: value }: Record<symbol, number>) => typeof value;
export declare function read({ [slot]: value }: Record<symbol, number>): number;
export const reader = ({ [unset]: value }: Record<symbol, number>) => value; // expect
