export function watch(record) {
  return new Proxy(record, {
    get(inner, field) {
      const found = inner[field];
      if (typeof found === "object") return `${field}`; // expect
      if (typeof Reflect.get(inner, field) === "function") return `${field}()`; // expect
      return typeof field === "string" && inner[field] ? `${field}` : found;
    },
  });
}

export const fixed = new Proxy({ a: 1 }, {
  get: (inner, field) => (inner[field] ? `${field}` : undefined),
});

const counts = {};
const known = { a: 1 };
export const counted = new Proxy({}, {
  get(_, field) {
    if (counts[field]) console.log(`again ${field}`); // expect
    if (known[field]) console.log(`known ${field}`);
    counts[field] = 1;
  },
});
