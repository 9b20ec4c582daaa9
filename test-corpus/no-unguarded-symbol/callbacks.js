function each(list, visit) {
  for (const item of list) visit(item);
}

export function print(table) {
  each(Reflect.ownKeys(table), (key) => `${key}`); // expect
  each(Object.keys(table), (key) => `${key}`);
}

function forOwn(table, visit, scope) {
  const symbols = Object.getOwnPropertySymbols(table);
  for (let at = 0; at < symbols.length; at++) visit.call(scope, symbols[at], table[symbols[at]]);
}

export function Bus() {}
Bus.prototype.matches = function (topic) {
  return topic.startsWith("app:"); // expect
};
Bus.prototype.publish = function (topics) {
  return [].concat(topics).some(this.matches, this);
};
Bus.prototype.publishAll = function (table) {
  forOwn(table, this.publish, this);
};

function label(name) {
  return "on " + name; // expect
}
label.apply(null, [Symbol("ready")]);

export class Router {
  route(name) {
    return name.split("/"); // expect
  }
  trace(name) {
    return name.trim(); // expect
  }
  spy(target) {
    Reflect.ownKeys(target).forEach(this.trace.bind(this));
    return new Proxy(target, { get: (_, key) => this.route(key) });
  }
}
export class Link {
  constructor(route) {
    this.route = route;
  }
}

export class Menu {
  title = (name) => `${name}`; // expect
  spy(target) {
    return new Proxy(target, { get: (_, key) => this.title(key) });
  }
}
export class Page {
  constructor(title) {
    this.title = title;
  }
}

/** @param {string} name */
function documented(name) {
  return `${name}`; // expect
}
export const printAll = (table) => each(Reflect.ownKeys(table), documented);

function encode(value, kindOf) {
  const kind = kindOf(value);
  switch (kind) {
    case "string":
      return `!${value}`;
    default:
      throw new Error(kind);
  }
}
export const encodeKeys = (table, kindOf) => Reflect.ownKeys(table).map((key) => encode(key, kindOf));
