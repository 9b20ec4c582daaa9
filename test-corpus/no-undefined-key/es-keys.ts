export const kPool = Symbol("pool");
export const Events = { open: "open", close: "close" } as const;
export enum Phase { Start = "start", End = "end" }
export default { kRetry: Symbol("retry") };
