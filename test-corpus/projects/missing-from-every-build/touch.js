export const kTap = Symbol("tap");
