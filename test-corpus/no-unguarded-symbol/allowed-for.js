// The caller allows for a symbol in one mode, and calls the helper only in the other.
const split = (path) => path.split(".");

export function read(target, name, isNested) {
  const type = typeof name;
  if (isNested) {
    if (type !== "string") throw new TypeError("a path is a string");
  } else if (type !== "string" && type !== "symbol") {
    throw new TypeError("not a key");
  }
  return isNested ? split(name).reduce((inner, step) => inner[step], target) : target[name];
}

const shout = (label) => label.toUpperCase(); // expect

export function describe(key) {
  if (typeof key === "symbol") return shout(key);
}
