export const kTrace = Symbol("trace");
export const kOther = Symbol("other");
