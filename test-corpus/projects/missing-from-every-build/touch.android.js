export const kRipple = Symbol("ripple");
