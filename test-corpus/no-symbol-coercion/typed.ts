import { LOGGER, NAME } from "./declared-tokens";

namespace Tokens {
  export const Clock = Symbol("Clock");
}
class Store {
  static readonly EMPTY = Symbol("empty");
  describe = () => `store is ${Store.EMPTY}`; // expect
}

export const imported = () => `no provider for ${LOGGER}`; // expect
export const cast = () => "no provider for " + (LOGGER as any); // expect
export const namespaced = () => `${Tokens.Clock}`; // expect
export const parameter = (token: symbol) => new Error(`unbound ${token}`); // expect

export const text = () => `no provider for ${NAME}`;
export const explicit = (token: symbol) => `unbound ${token.toString()}`;
export const described = (token: symbol) => `unbound ${token.description ?? "token"}`;
export type Label = `${typeof NAME}-label`;
export { Store };
