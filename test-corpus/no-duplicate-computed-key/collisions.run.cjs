"use strict";
const { Status, kTrace, kLocal, action } = require("./constants.cjs");
const constants = require("./constants.cjs");
const two = (object) => Reflect.ownKeys(object).length === 2;
const PREFIX = "cart";

check(() => two({ [Status.ok]: "a", [Status.success]: "b" })); // expect
check(() => two({ 200: "a", [Status.ok]: "b" })); // expect
check(() => two({ "201": "a", [Status.created]: "b" })); // expect
check(() => two({ [kTrace]: 1, [Symbol.for("app.trace")]: 2 })); // expect
check(() => two({ [kLocal]: 1, [constants.kLocal]: 2 })); // expect
check(() => two({ [action("add")]: 1, [PREFIX + "/add"]: 2 })); // expect
check(() => two({ [`${PREFIX}/add`]() {}, "cart/add"() {} })); // expect
check(() => two({ [0x10]: 1, ["16"]: 2 })); // expect
check(() => { const { iterator } = Symbol; return two({ *[iterator]() {}, *[Symbol.iterator]() {} }); }); // expect
check(() => two({ get [kLocal]() { return 1; }, [kLocal]: 2 })); // expect
check(() => two(new (class { [kLocal] = 1; [constants.kLocal] = 2; })())); // expect
check(() => { const make = (row) => ({ [row.id]: 1, [row.id]: 2 }); return two(make(process)); }); // expect
check(() => new Map([[Status.ok, "a"], [Status.success, "b"]]).size === 2); // expect
check(() => {
  switch (Number("200")) {
    case Status.ok: return false;
    case Status.success: return true; // expect
  }
});

check(() => two({ [Status.ok]: "a", [Status.created]: "b" }));
check(() => two({ [kTrace]: 1, [kLocal]: 2 }));
check(() => two({ [kTrace]: 1, "app.trace": 2 }));
check(() => two({ [action("add")]: 1, [action("remove")]: 2 }));
check(() => two({ [1]: 1, ["1.0"]: 2 }));
check(() => two({ [1 + 1]: 1, ["1" + 1]: 2 }));
check(() => two({ PREFIX: 1, [PREFIX]: 2 }));
check(() => { const fresh = () => Symbol("k"); return two({ [fresh()]: 1, [fresh()]: 2 }); });
check(() => { const fresh = () => Symbol("k"), a = fresh(), b = fresh(); return two({ [a]: 1, [b]: 2 }); });
check(() => { const [a, b] = ["k", "k"].map((name) => Symbol(name)); return two({ [a]: 1, [b]: 2 }); });
check(() => { const keys = () => ({ id: Symbol("id") }), a = keys(), b = keys(); return two({ [a.id]: 1, [b.id]: 2 }); });
check(() => { class Slot { key = Symbol("slot"); } const a = new Slot(), b = new Slot(); return two({ [a.key]: 1, [b.key]: 2 }); });
check(() => { let key = "a"; return two({ [key]: (key = "b"), [key]: 2 }); });
check(() => { let at = 0; const next = () => at++; return two({ [at]: next(), [at]: next() }); });
check(() => { let at = 0; const ids = { get next() { return at++; } }; return two({ [ids.next]: 1, [ids.next]: 2 }); });
check(() => { const names = { a: "x", b: "x" }; names.b = "y"; return two({ [names.a]: 1, [names.b]: 2 }); });
check(() => new Map([[Status.ok, "a"], ["200", "b"]]).size === 2);
check(() => new Map([[{}, "a"], [{}, "b"]]).size === 2);
check(() => { switch (String(200)) { case Status.ok: return false; case "200": return true; } });
