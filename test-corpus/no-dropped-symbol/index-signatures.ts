interface Context { [key: symbol]: unknown }
type Listeners = Record<string | symbol, Array<() => void>>;
const kCache = Symbol("cache");
interface Row { id: number; [kCache]?: string }

export const copy = (context: Context) => Object.fromEntries(Object.entries(context)); // expect
export const dump = (context: Readonly<Context>) => JSON.stringify(context); // expect
export class Emitter {
  private listeners: Listeners = {};
  on(name: string | symbol, listener: () => void) { (this.listeners[name] ??= []).push(listener); }
  eventNames() { return Object.keys(this.listeners); } // expect
  clear() { for (const name in this.listeners) delete this.listeners[name]; } // expect
}

export const all = (context: Context) => Reflect.ownKeys(context);
export const columns = (row: Row) => Object.keys(row);
export const names = (byName: Record<string, symbol>) => Object.keys(byName);
export const unknownKeys = <T extends object>(value: T) => Object.entries(value);
export function both(listeners: Listeners, visit: (key: PropertyKey) => void) {
  for (const name in listeners) visit(name);
  for (const name of Object.getOwnPropertySymbols(listeners)) visit(name);
}
export const onlyAllowed = (attributes: Record<string | symbol, string>) => Object.keys(attributes);
export function marked(attributes: Record<string | symbol, unknown>) {
  attributes[kCache] = true;
  return Object.entries(attributes);
}
export function anyKey(counts: Record<PropertyKey, number>, key: PropertyKey) {
  counts[key] = 1;
  return Object.keys(counts);
}
