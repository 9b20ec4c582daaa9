const token = Symbol("token"), other = Symbol("other");
export const same = Object.is(token, token) && other === other;
export function differs() {
  const left = Symbol("a"), right = Symbol("a");
  return left === right; // expect
}
