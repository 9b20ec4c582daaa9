interface Token<T> extends Symbol {}

export const missing = (token: Token<number> | string) => `no ${token}`; // expect
export const checked = (token: Token<number> | string) => (typeof token === "symbol" ? "" : `no ${token}`);
