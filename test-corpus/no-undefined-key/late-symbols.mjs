export const kReady = Symbol("ready");
