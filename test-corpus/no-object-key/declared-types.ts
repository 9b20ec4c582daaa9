interface User { id: number; name: string }
type Point = { x: number; y: number };
interface Id { bytes: Uint8Array; equals(other: Id): boolean }
interface Named { name: string; toString(): string }
type Token = string & { brand: "token" };
const visits: Record<string, number> = {};

export const count = (user: User) => visits[user as any]++; // expect
export const mark = (at: Point | User) => (visits[at as unknown as string] = 1); // expect

export const byId = (id: Id) => visits[id as any];
export const byName = (named: Named) => visits[named as any];
export const byToken = (token: Token) => visits[token];
export const byText = (text: { length: number }) => visits[text as any];
export const byError = (error: Error) => visits[error as any];
export const byEither = (user: User | string) => visits[user as string];
export const byBound = <T extends User>(user: T) => visits[user as any];
