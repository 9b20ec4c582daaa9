const keys = require("./lib/keys");
exports.written = { [keys.kB]: 1, [keys.kC]: 2, [keys.slots.b]: 3, [Symbol.brand]: 4, [Symbol.kind]: 5 };
exports.moved = { [keys.kD]: 1 }; // expect
exports.misspelt = { [Symbol.brnad]: 1 }; // expect
