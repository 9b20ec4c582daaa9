declare const brand: unique symbol;
const phantom = Symbol("phantom");
const kDirty = Symbol("dirty");

export type Metres = number & { [brand]: "metres" };
export interface Typed<T> { [phantom]?: T }
export type Inner<T extends Typed<unknown>> = T[typeof phantom];

interface Tracked { [kDirty]?: boolean }
export const needsSave = (row: Tracked) => row[kDirty] === true; // expect
