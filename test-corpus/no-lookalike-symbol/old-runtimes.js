export const cursor = { "@@iterator"() { return this; }, next: () => ({ done: true }) };
export const hasSymbols = typeof Symbol === "function";
