const kInTable = Symbol("in table"), kAssigned = Symbol("assigned"), kForgotten = Symbol("forgotten");
const { kImported } = require("not-installed");

function Parser() {}
Parser.prototype.state = function () {
  return [this[kInTable], this[kAssigned], this[kImported]];
};
Parser.prototype.done = function () {
  return this[kForgotten] === true; // expect
};
module.exports = { Parser, kInTable };
module.exports.kAssigned = kAssigned;
