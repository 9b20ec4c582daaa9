declare const target: Record<symbol, number>, fast: boolean;
declare const ambient: unique symbol;
const A = Symbol("a"), B = Symbol.for("b");
class Hooks { static readonly open: unique symbol = Symbol("open"); }

const either: symbol = fast ? A : B;
let current: symbol = A;
export const advance = () => { current = B; };
let plainText = "text";

export const all = { [A]: 1, [B]: 2, [ambient]: 3, [Hooks.open]: 4, [either]: 5, [current]: 6, [plainText]: 7 };
export const read = (key: symbol) => target[key];
export const total = () => Object.getOwnPropertySymbols(target).map((key) => target[key]);
export const wellKnown = { *[Symbol.iterator]() {} };
