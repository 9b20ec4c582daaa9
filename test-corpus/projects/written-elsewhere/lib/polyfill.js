Symbol.brand ??= Symbol("brand");
Object.defineProperty(globalThis.Symbol, "kind", { value: Symbol("kind") });
