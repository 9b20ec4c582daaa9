export const count = (totals: Map<string, number>, word: string) => (totals as any)[word] ?? 0; // expect
export const has = (words: ReadonlySet<string>, word: string) => word in words; // expect
export const member = (totals: Map<string, number>, name: "size" | "get") => totals[name];
export const first = (words: Iterable<string>) => (words as any)[0];
export const either = (totals: Map<string, number> | Record<string, number>, word: string) =>
  totals instanceof Map ? totals.get(word) : totals[word];
