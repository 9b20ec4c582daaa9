import * as keys from "./keys";
import { RETRIES, EXPIRES } from "./keys";
import { anySymbol } from "./ambient-keys";

namespace Slots { export const owner = Symbol("owner"); }
import owner = Slots.owner;
declare const target: any, urgent: boolean;

const annotated: typeof keys.RETRIES = keys.RETRIES;
const iterate: typeof Symbol.iterator = Symbol.iterator;
const neverUnique = anySymbol;
const chosen = urgent ? RETRIES : EXPIRES;
const NAME = "name", alsoName = NAME;
const stored = target[RETRIES];
const token = EXPIRES;

export const all = { [annotated]: 1, [owner]: 2, [neverUnique]: 3, [chosen]: 4, [alsoName]: 5, [stored]: 6, *[iterate]() {} };
export const asMapKey = new Map([[token, 1]]);
export const asValue = { kind: token, [keys.EXPIRES]: 1 };
export const parameter = (key: symbol = RETRIES) => target[key];
export { RETRIES as ATTEMPTS };
