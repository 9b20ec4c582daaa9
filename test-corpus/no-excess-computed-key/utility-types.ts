interface User { id: number; name: string; email?: string }
enum Colour { Red = "red", Blue = "blue" }
enum Size { Small = "small", Large = "large" }
const defaults = { host: "", port: 0 };
type Flags<T> = { [K in keyof T]?: boolean };
type Box<T> = { value: T };
const tag = Symbol("tag");
declare const wide: symbol, index: number;

export const picked = (key: "id" | "email"): Partial<Pick<User, "id" | "name">> => ({ [key]: undefined }); // expect
export const omitted = (key: "name" | "email"): Partial<Omit<User, "name" | "email">> => ({ [key]: "" }); // expect
export const wrongEnum = (size: Size): Partial<Record<Colour, number>> => ({ [size]: 1 }); // expect
export const mapped = (key: "host" | "port"): Flags<User> => ({ [key]: true }); // expect
export const queried = (key: keyof User): Partial<typeof defaults> => ({ [key]: 1 }); // expect
export const boxed: Box<User> = { value: { id: 1, name: "", [wide]: 1 } }; // expect
export const required: Required<User> = { id: 1, name: "", email: "", [index]: 1 }; // expect
export const inRecord: Record<string, User> = { ada: { id: 1, name: "", [wide]: 1 } }; // expect
export const inList: ReadonlyArray<User> = [{ id: 1, name: "", [wide]: 1 }]; // expect
export const inUnion: User | Box<number> | null = { value: 1, [wide]: 1 }; // expect
export const inIntersection: User & Box<number> = { id: 1, name: "", value: 1, [wide]: 1 }; // expect

export const own = (key: keyof User): Flags<User> => ({ [key]: true });
export const rightEnum = (colour: Colour): Partial<Record<Colour, number>> => ({ [colour]: 1 });
export const byEnumValue = (colour: Colour): { red?: 1; blue?: 1 } => ({ [colour]: 1 });
export const numberAsString: Record<string, number> = { [index]: 1 };
export const bounded = <K extends keyof User>(key: K, value: User[K]): Partial<User> => ({ [key]: value });
export const genericRecord = <K extends PropertyKey>(key: K): Partial<Record<K, 1>> => ({ [key]: 1 });
export const anyKey = (key: any): Partial<User> => ({ [key]: 1 });
export const recordOfAny: Record<any, number> = { [index]: 1 };
export const keyofAny: Record<keyof any, number> = { [tag]: 1 };
export const symbolInRecord: Record<typeof tag | "a", number> = { a: 1, [tag]: 1 };
export const prefixed = (name: string): Record<`data-${string}`, string> => ({ [`data-${name}`]: "" });
export const remapped = (key: "getId" | "getName"): { [K in keyof User as `get${Capitalize<K>}`]?: 1 } => ({ [key]: 1 });
export const conditional: User extends object ? { [tag]: 1 } : User = { [tag]: 1 };
export function narrowed(key: keyof User | "extra"): Partial<User> {
  if (key === "extra") return {};
  return { [key]: undefined };
}
