export const cursor = { "@@iterator"() { return this; }, next: () => ({ done: true }) };
export const iterate = (items) => (items[Symbol.iterator] || items["@@iterator"]).call(items);
