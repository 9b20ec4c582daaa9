const keys = require("./keys.js");
const barrel = require("./barrel.js");
exports.found = { [keys.kDom]: 1, [keys.slots.dom]: 2 };
exports.relayed = { [barrel.kDom]: 1 };
exports.typo = { [keys.kDon]: 1 }; // expect
exports.noSlot = { [keys.slots.don]: 1 }; // expect
