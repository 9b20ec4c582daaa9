const { Symbol } = require("./primordials.cjs");
exports.captured = { *[Symbol.iterator]() {} };

exports.ponyfilled = () => {
  const Symbol = require("not-installed");
  return { *[Symbol.iterator]() {} };
};
exports.fromRoot = (root) => {
  var Symbol = root.Symbol;
  return { *[Symbol.iterator]() {} };
};
exports.withFallback = () => {
  const Symbol = globalThis.Symbol || { iterator: "@@iterator" };
  return { *[Symbol.iterator]() {} };
};
