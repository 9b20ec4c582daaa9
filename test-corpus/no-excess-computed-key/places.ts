import { Client, kAgent, request, send, type Options, type Plain } from "./client";
import type * as api from "./client";

declare const wide: symbol, secure: boolean, header: string, queue: Plain[];

request({ url: "", [wide]: 1 }); // expect
export const client = new Client({ url: "", [wide]: 1 }); // expect
client.configure({ [wide]: 1 }); // expect
export const qualified: api.Plain = { url: "", [wide]: 1 }; // expect
export const branch: Plain = secure ? { url: "", [wide]: 1 } : { url: "" }; // expect
export const fallback = (given?: Plain): Plain => given ?? { url: "", [wide]: 1 }; // expect
export const defaulted = (options: Plain = { url: "", [wide]: 1 }) => options; // expect
export const misplaced: Plain = { url: "", [header]: "" }; // expect
export class Service {
  private options: Plain = { url: "" };
  reset() { this.options = { url: "", [wide]: 1 }; } // expect
  get current(): Plain { return { url: "", [wide]: 1 }; } // expect
}

export const merged: Options = { url: "", [kAgent]: {} };
send({ url: "", [kAgent]: {} });
export const overridden = <Plain>{ url: "", [wide]: 1 };
export const untyped = { url: "", [wide]: 1 };
request(untyped);
export const inherited: Client = Object.assign(new Client({ url: "" }), { [wide]: 1 });
export const fillsRequired = (field: string): Partial<Plain> => ({ url: "", [field]: "" });
export function innerFunction(): Plain {
  const tagged = () => { return { [wide]: 1 }; };
  return { url: String(tagged()) };
}
export function shadowed() {
  interface Plain { [key: symbol]: number }
  const local: Plain = { [wide]: 1 };
  return local;
}
