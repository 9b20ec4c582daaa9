/** @param {symbol} key */
export const label = (key) => `key ${key}`; // expect

/**
 * @template {Record<string, number>} T
 * @param {T} counts
 */
export const names = (counts) => Reflect.ownKeys(counts).sort();
