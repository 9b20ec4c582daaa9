"use strict";
const size = (object) => Reflect.ownKeys(object).length;
const NONE = null;

check(() => size({ 2: "x", [2n]: "y" }) === 2); // expect
check(() => size({ 2: "x", [+2]: "y" }) === 2); // expect
check(() => size({ 0x10n: "x", ["16"]: "y" }) === 2); // expect
check(() => size({ null: "x", [NONE]: "y" }) === 2); // expect
check(() => size({ true: "x", [true]: "y" }) === 2); // expect
check(() => size({ ["__proto__"]: "x", __proto__() {} }) === 2); // expect
check(() => size({ [true]: "x", [false]: "y" }) === 2);
check(() => new Map([["null", "x"], [NONE, "y"]]).size === 2);
check(() => size({ ["__proto__"]: "x", __proto__: null }) === 1);
