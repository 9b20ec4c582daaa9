"use strict";
const util = require("node:util");
const id = Symbol("id");

check(() => ["a", id].join("/")); // expect
check(() => [id].toString()); // expect
check(() => `${[id]}`); // expect
check(() => { const path = ["user", id]; return path.join("."); }); // expect
check(() => [id, Symbol("other")].sort()); // expect
check(() => ["a", "b"].join(id)); // expect
check(() => parseFloat(id)); // expect
check(() => Number.parseInt(id, 10)); // expect
check(() => isFinite(id)); // expect
check(() => Math.max(0, id)); // expect
check(() => BigInt(id)); // expect
check(() => new RegExp(id)); // expect
check(() => new TypeError(id)); // expect
check(() => Error(id)); // expect
check(() => Symbol.for(id)); // expect
check(() => "text".includes(id)); // expect
check(() => /^_/.exec(id)); // expect
check(() => decodeURIComponent(id)); // expect
check(() => id.toLowerCase()); // expect
check(() => id.slice(7, -1)); // expect
check(() => id.replace("Symbol", "")); // expect

check(() => ["a", id].map(String).join("/"));
check(() => ["a", id].includes(id));
check(() => ["a", id].indexOf(id));
check(() => ["a"].concat(id));
check(() => ["a", id].filter((part) => typeof part === "string").join("/"));
check(() => [id, Symbol("other")].sort((a, b) => a.description.localeCompare(b.description)));
check(() => { const path = ["user", id]; path.pop(); return path.join("."); });
check(() => id.toString().slice(7, -1));
check(() => id.description.toUpperCase());
check(() => id.valueOf());
check(() => !Number.isInteger(id) && !Number.isFinite(id));
check(() => new Error("failed", { cause: id }));
check(() => util.format("%s", id) + util.inspect(id));
check(() => Object.prototype.toString.call(id));
check(() => { const parseInt = (value) => value; return parseInt(id); });
check(() => { const matcher = { test: (value) => value === id }; return matcher.test(id); });
