"use strict";
const probe = (proxy) => { proxy.name; proxy[Symbol.iterator]; };

check(() => probe(new Proxy({}, { get: (_, name) => process.env["APP_" + name] }))); // expect
check(() => probe(new Proxy([], { get: (list, at) => (at < 0 ? list.at(at) : list[at]) }))); // expect
check(() => probe(new Proxy([], { get: (list, at) => (isNaN(at) ? list[at] : null) }))); // expect
check(() => probe(new Proxy([], { get: (list, at) => (/^\d+$/.test(at) ? null : list[at]) }))); // expect
check(() => probe(new Proxy({}, { get: function (headers, name) { return headers[name.toLowerCase()]; } }))); // expect
check(() => probe(Proxy.revocable({}, { get: (_, name) => `${name}` }).proxy)); // expect
check(() => probe(new Proxy({}, { get: (_, name) => structuredClone({ name }) }))); // expect
check(() => probe(new Proxy({}, { get: (_, name) => ["api", name].join("/") }))); // expect
check(() => probe(new Proxy({}, { get(_, name) { const method = name; return method.split("_"); } }))); // expect
check(() => probe(new Proxy({}, { get(_, name) { if (name === "then") return; return `/${name}`; } }))); // expect
check(() => probe(new Proxy({}, { get(_, name) { if (name === Symbol.toStringTag) return; return `/${name}`; } }))); // expect
check(() => probe(new Proxy({}, { get(_, name) { if (typeof name === "number") return; return `/${name}`; } }))); // expect
check(() => probe(new Proxy({}, { get: (_, name) => name.startsWith("$") && typeof name === "string" }))); // expect
check(() => { new Proxy({}, { set(_, name) { return Boolean(`wrote ${name}`); } })[Symbol.match] = 1; }); // expect
check(() => Symbol.iterator in new Proxy({}, { has: (_, name) => !name.endsWith("_") })); // expect
check(() => {
  function get(target, name) {
    return target[name] ?? "[" + name + "]"; // expect
  }
  probe(new Proxy({}, { get }));
});
check(() => {
  class Tracer {
    get(target, name) {
      this.last = `read ${name}`; // expect
    }
  }
  probe(new Proxy({}, new Tracer()));
});
check(() => {
  const handler = {};
  handler.get = (_, name) => "icon-" + name; // expect
  probe(new Proxy({}, handler));
});
check(() => {
  const camel = (name) => name.replace(/-./g, (dash) => dash[1].toUpperCase()); // expect
  probe(new Proxy({}, { get: (style, name) => style[camel(name)] }));
});

check(() => probe(new Proxy({}, { get: (_, name) => process.env["APP_" + String(name)] })));
check(() => probe(new Proxy({}, { get: (_, name) => name.toString().startsWith("_") })));
check(() => probe(new Proxy({}, { get: (t, name) => (typeof name !== "string" ? t[name] : `/${name}`) })));
check(() => probe(new Proxy({}, { get: (_, name) => "symbol" == typeof name || name.startsWith("_") })));
check(() => probe(new Proxy({}, { get(_, name) { if (!(typeof name === "string")) return; return () => `/${name}`; } })));
check(() => probe(new Proxy({}, { get(_, name) { const isText = typeof name === "string"; return isText && `/${name}`; } })));
check(() => probe(new Proxy({}, { get(_, name) { const type = typeof name; if (type === "symbol") return; return +name; } })));
check(() => probe(new Proxy({}, { get(_, name) { if (typeof name === "symbol") name = name.description; return `/${name}`; } })));
check(() => probe(new Proxy({}, { get(_, name) { switch (name) { case "id": case "name": return `/${name}`; } } })));
check(() => probe(new Proxy({}, { get: (_, name) => ["id", "name"].includes(name) && `/${name}` })));
check(() => probe(new Proxy({}, { get(_, name) { try { return Number(name); } catch { return NaN; } } })));
check(() => probe(new Proxy({}, { get: (_, name) => name.startsWith?.("_") })));
check(() => probe(new Proxy({}, { get: (_, name) => name.startsWith && name.startsWith("_") })));
check(() => probe(new Proxy({ name: "a" }, { get: (t, name) => `${t.name}` + typeof name })));
check(() => probe(new Proxy({}, { get: (_, name) => ["a"].map((name) => name.toUpperCase()) })));
check(() => { new Proxy({}, { set: (t, name, value) => Reflect.set(t, name, `${value}`) })[Symbol.match] = 1; });
check(() => new Proxy(() => {}, { apply: (_, self, list) => `${self}${list}` })(1));
check(() => {
  const isIndex = (name) => typeof name === "string" && /^\d+$/.test(name);
  probe(new Proxy([], { get: (list, name) => (isIndex(name) ? list[+name] : list[name]) }));
});
check(() => {
  const camel = (name) => name.replace(/-./g, (dash) => dash[1].toUpperCase());
  probe(new Proxy({}, { get: (style, name) => (typeof name === "string" ? style[camel(name)] : undefined) }));
});
check(() => {
  class Proxy { constructor(target, routes) { this.url = routes.get(target, "users"); } }
  return new Proxy("host", { get: (host, path) => `${host}/${path}` });
});
