const keys = require("../lib/keys");
const { slots } = keys;
keys.kB = Symbol("b");
slots.b = Symbol("b");
Object.assign(require("../lib/keys"), { kC: Symbol("c") });
