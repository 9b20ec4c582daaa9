export const CACHE = Symbol("cache");
export const NAME = "name";
