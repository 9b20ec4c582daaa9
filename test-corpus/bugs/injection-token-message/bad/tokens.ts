export type Token<T = unknown> = string | symbol | (new () => T);

export const MAILER = Symbol('Mailer');
