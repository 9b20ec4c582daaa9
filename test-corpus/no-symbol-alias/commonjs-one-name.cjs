const { kRead: kInput } = require("./symbols.cjs");
const kOutput = require("./symbols.cjs").kWrite;
const kFirst = Symbol("slot"), kSecond = Symbol("slot");
const iterator = Symbol.iterator;

exports.pipe = { [kInput]: 1, [kOutput]: 2, [kFirst]: 3, [kSecond]: 4, *[iterator]() {} };
exports.each = (target) => {
  for (const key of [kFirst, kSecond]) delete target[key];
};

// What a bundler makes of two modules that import one name.
const kOpen$1 = Symbol("open");
const kOpen = kOpen$1;
exports.toggle = (door) => (door[kOpen] = !door[kOpen$1]);
