export const Status = Object.freeze({
  IDLE: Symbol('idle'),
  LOADING: Symbol('loading'),
  FAILED: Symbol('failed'),
});
