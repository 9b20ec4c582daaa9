"use strict";
module.exports = { ...require("./closed-table.cjs"), kExtra: Symbol("extra") };
