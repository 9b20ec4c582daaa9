const BRAND = Symbol("brand");
export const brand = (item) => { item[BRAND] = 1; };
export function strip(item) {
  const brandKey = /** @type {string} */ (/** @type {unknown} */ (BRAND));
  const { [brandKey]: _, ...rest } = item;
  return rest;
}
