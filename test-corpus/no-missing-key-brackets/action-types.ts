const ADD_ITEM = "cart/add", CLEAR = "cart/clear", GET = "GET", POST = "POST";
const kBrand = Symbol("brand");

export const mutations = {
  [ADD_ITEM](items: string[], item: string) { items.push(item); },
  CLEAR(items: string[]) { items.length = 0; }, // expect
};
export const make = () => ({ [kBrand]: true });
export const isBranded = (value: object) => "kBrand" in value; // expect

export const types = { ADD_ITEM, CLEAR: CLEAR };
export const sameName = { [GET]: 1, POST: 2 };
export const fromEnvironment = process.env.CLEAR;
export { POST };
