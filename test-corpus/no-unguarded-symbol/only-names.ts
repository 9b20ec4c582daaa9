declare function kindOf(value: unknown): string;

export const cast = (row: object) => (Reflect.ownKeys(row) as string[]).map((key) => `${key}:`);
export const sorted = (row: object) => Reflect.ownKeys(row).sort() as Array<string>;
export const fresh = Reflect.ownKeys([7, 8]).join() + Reflect.ownKeys(new Uint8Array(2)).join();
export function encode(value: any) {
  switch (kindOf(value)) {
    case "record": return Reflect.ownKeys(value).sort();
  }
  return Reflect.ownKeys(value).sort(); // expect
}
export const widened = (row: object) => (Reflect.ownKeys(row) as PropertyKey[]).join(); // expect
export const dictionary = <T extends Record<string, number>>(counts: T) => Reflect.ownKeys(counts).sort();
export const anyObject = (value: Record<string, unknown>) => Reflect.ownKeys(value).sort(); // expect
