type EventName = string | symbol;
const listeners = new Map<EventName, number>();
const byName = new Map<string, number>();
const titles: Record<string, string> = {};

export function both(event?: EventName) {
  if (typeof event === "string") return listeners.get(event);
  if (typeof event === "symbol") return listeners.get(event);
}
export function usedElsewhere(event?: EventName) {
  if (typeof event === "string") return listeners.get(event);
  return event ? 0 : listeners.size;
}
export const label = (event?: EventName) => (typeof event === "string" ? event : "anonymous");
export const lowered = (event?: EventName) => (typeof event === "string" ? listeners.get(event.toLowerCase()) : 0);
export const title = (event?: EventName) => (typeof event === "string" ? titles[event] : "");
export const named = (event?: EventName) => (typeof event === "string" ? byName.get(event) : 0);
export const required = (event: EventName) => (typeof event === "string" ? listeners.get(event) : 0);
export const overloaded = (event?: EventName | (() => void)) => (typeof event === "string" ? listeners.get(event) : 0);
export const onlyStrings = (event?: string) => (typeof event === "string" ? listeners.get(event) : 0);
