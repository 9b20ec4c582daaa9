const p = (e) => typeof e === "string" && /^\d+$/.test(e);
export const list = new Proxy([], {
  has(e, t) {
    const n = Array.isArray(e) && p(t);
    return n ? Number(t) < e.length : t in e;
  },
});

export function names(object) {
  const constants = new Map();
  for (const key of Reflect.ownKeys(object)) constants.set(`c${constants.size}`, key);
  return [...constants.keys()].join();
}
