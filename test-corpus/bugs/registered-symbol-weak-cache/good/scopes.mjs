export const GLOBAL_SCOPE = Symbol('styles.global');
