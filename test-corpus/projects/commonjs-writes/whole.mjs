const whole = { kB: Symbol("b") };
export { whole as "module.exports" };
export const kA = Symbol("a");
