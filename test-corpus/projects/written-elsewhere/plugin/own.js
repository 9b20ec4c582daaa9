const local = {};
local.kD = 1;
exports.kD = Symbol("d");
