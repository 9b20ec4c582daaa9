export const RESIZE = Symbol('resize');
export const STOP = Symbol('stop');
