export const GLOBAL_SCOPE = Symbol.for('styles.global');
