const { kOpen, kClosed, kOptional } = require("./flag-symbols.cjs");

module.exports = function close(stream) {
  if (stream[kClosed]) return; // expect
  stream[kOpen] = false;
  if (kOptional) stream[kOptional] = true;
};
