type EventName = string | symbol;
const listeners = new Map<EventName, Set<() => void>>();
const ANY = Symbol("any");
declare function assertName(name: unknown): void;

export function clear(event?: EventName) {
  if (typeof event === "string") listeners.delete(event); // expect
  else listeners.clear();
}
export function count(event?: EventName) {
  if (typeof event === "string") return listeners.get(event)?.size; // expect
  if (event !== undefined) assertName(event);
  return listeners.size;
}
export function find(event: EventName | null) {
  const key = typeof event === "string" ? event : ANY; // expect
  return listeners.get(key);
}
export function has(event?: EventName) {
  if (typeof event !== "string") return listeners.size > 0; // expect
  return listeners.has(event);
}
