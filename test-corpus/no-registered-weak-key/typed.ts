const REQUEST = Symbol.for("app.request");

export const weak = (store: WeakMap<WeakKey, string>) => store.set(REQUEST, "a"); // expect
export const cast = (seen: WeakSet<object>) => seen.add(REQUEST as any); // expect

export const strong = (store: Map<symbol, string>) => store.set(REQUEST, "a");
export const anySymbol = (store: WeakMap<WeakKey, string>, key: symbol) => store.set(key, "a");
