export function grammar() {
  enum Symbol { Terminal, Rule }
  const labels = { [Symbol.Terminal]: "terminal", [Symbol.Rule]: "rule" };
  // @ts-ignore: the enum has no such member
  return { labels, *[Symbol.iterator]() {} }; // expect
}

export const outside = { *[Symbol.iterator]() {} };
export const injected = (Symbol: SymbolConstructor) => ({ *[Symbol.iterator]() {} });
