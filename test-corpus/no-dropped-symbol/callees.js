export const size = (table = {}) => Object.keys(table).length;
export const wholeSize = (table) => Object.keys(table).length + Object.getOwnPropertySymbols(table).length;
export const copy = (table) => structuredClone(table);
