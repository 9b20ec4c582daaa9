const readsByList = new WeakMap();
const writesByName = new Map();
const namesByList = new WeakMap();

export function spy(list, name) {
  writesByName.set(name, new Map());
  namesByList.set(list, new Set());
  return new Proxy(list, {
    set(inner, slot, value) {
      writesByName.get(name).set(slot, value);
      namesByList.get(inner).add(String(slot));
      return true;
    },
    get(inner, slot) {
      let reads = readsByList.get(inner);
      if (!reads) readsByList.set(inner, (reads = new Map()));
      if (!reads.has(slot)) reads.set(slot, 0);
      return inner[slot];
    },
  });
}

export function report(list, name) {
  readsByList.get(list).forEach((_, slot) => slot >= 3); // expect
  readsByList.get(list).forEach((count) => count >= 3);
  for (const slot of writesByName.get(name).keys()) console.log(`${slot}`); // expect
  for (const slot of namesByList.get(list)) console.log(`${slot}`);
}

function chain(send, steps = []) {
  return new Proxy(() => {}, {
    get: (_, step) => chain(send, steps.concat(step)),
    apply: () => send({ steps }),
  });
}

function post(port, message) {
  return new Promise(() => {
    message = { ...message, id: 1 };
    port.postMessage(message); // expect
  });
}

export const remote = (port) => chain((request) => post(port, Object.assign({}, request)));

export function share(port, names) {
  port.postMessage(names.map((name) => ({ name, id: Symbol(name) }))); // expect
  port.postMessage(names.map((name) => ({ name, id: String(Symbol(name)) })));
}

export function walk(node, path = []) {
  for (const key of Reflect.ownKeys(node)) walk(node[key], path.concat(key));
  console.log(path.join(".")); // expect
}

export const merging = new Proxy({}, {
  get(_, key) {
    const message = {};
    Object.assign(message, { key });
    self.postMessage(message); // expect
  },
});
