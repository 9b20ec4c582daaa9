"use strict";
const { kState, Level, label, token } = require("./keys.cjs");
const id = Symbol("id");

check(() => id + ""); // expect
check(() => 1 + id); // expect
check(() => id * 2); // expect
check(() => -id); // expect
check(() => ~id); // expect
check(() => id >>> 0); // expect
check(() => id | 0); // expect
check(() => 0 >= id); // expect
check(() => { let log = "seen: "; log += id; return log; }); // expect
check(() => `missing ${kState}`); // expect
check(() => "level " + Level.high); // expect
check(() => `${token("db")}`); // expect
check(() => { const { low } = Level; return `${low}`; }); // expect
check(() => `${Date.now() ? Level.low : Level.high}`); // expect
check(() => { const { for: intern } = Symbol; return intern("a") + "b"; }); // expect
check(() => `${globalThis.Symbol.asyncIterator}`); // expect
check(() => ({})[id + "Cache"]); // expect
check(() => {
  class Job { static DONE = Symbol("done"); }
  return "job is " + Job.DONE; // expect
});
check(() => {
  const describe = (value) => {
    if (typeof value === "symbol") return "<" + value + ">"; // expect
    return value;
  };
  return [id].map(describe);
});

check(() => `missing ${label}`);
check(() => `${String(id)} ${id.toString()} ${id.description}`);
check(() => `${Symbol.keyFor(token("db"))}`);
check(() => `${typeof id} ${!id} ${id === kState} ${id != null}`);
check(() => `${id ? "set" : "unset"}`);
check(() => `${id && "set"}`);
check(() => `${(id, "last")}`);
check(() => `${{ [id]: "value" }[id]}`);
check(() => { let name = Symbol("name"); name = name.description; return name + "!"; });
check(() => { const id = 7; return "row " + id; });
check(() => { const Symbol = (name) => `@@${name}`; return Symbol("a") + "b"; });
check(() => { const key = typeof Symbol === "function" ? Symbol("k") : "k"; return typeof key === "string" ? key + "!" : key; });
check(() => { const table = { key: Symbol("key") }; table.key = "key"; return `${table.key}`; });
check(() => { const table = { key: Symbol("key") }; Object.assign(table, { key: "key" }); return `${table.key}`; });
check(() => { const sql = (parts, ...values) => values; return sql`select ${id}`; });
