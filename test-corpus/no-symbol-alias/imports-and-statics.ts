import * as keys from "./keys";
import { TRACE, anySymbol } from "./ambient-keys";

class Hooks { static readonly close = Symbol("close"); }
namespace Slots { export const owner = Symbol("owner"); }
const SHARED = Symbol.for("app.shared");
declare const target: { [TRACE]?: string; [SHARED]?: number; [key: symbol]: unknown };

const retries = keys.RETRIES; // expect
const { EXPIRES } = keys; // expect
const trace = TRACE; // expect
const close = Hooks.close; // expect
const owner = Slots.owner; // expect
export const shared = SHARED; // expect
const { asyncIterator } = Symbol; // expect

export const options = { [retries]: 1, [EXPIRES]: 2, [owner]: 3 };
export class Span { [close]() {} async *[asyncIterator]() {} }
export const traced = target[trace];
target[shared] = "one";

export function inFunction() {
  const key = TRACE; // expect
  return target[key];
}
