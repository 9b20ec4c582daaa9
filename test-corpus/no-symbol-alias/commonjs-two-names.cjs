const symbols = require("./symbols.cjs");
const kInput = symbols.kRead;
const kOutput = symbols.kRead; // expect

module.exports = class Pipe {
  constructor(input, output) {
    this[kInput] = input;
    this[kOutput] = output;
  }
};
