"use strict";

check(() => { Symbol.asyncIterator = Symbol.for("Symbol.asyncIterator"); }); // expect
check(() => { Symbol.asyncIterator = Symbol.asyncIterator ?? Symbol("asyncIterator"); }); // expect
check(() => { globalThis.Symbol.toStringTag = Symbol("toStringTag"); }); // expect
check(() => { Symbol["species"] = Symbol("species"); }); // expect
check(() => { if (typeof Symbol === "function") Symbol.matchAll = Symbol("matchAll"); }); // expect

check(() => { Symbol.asyncIterator ||= Symbol("asyncIterator"); });
check(() => { Symbol.asyncIterator || (Symbol.asyncIterator = Symbol("asyncIterator")); });
check(() => { if (typeof Symbol.matchAll !== "symbol") Symbol.matchAll = Symbol("matchAll"); });
check(() => { if (Symbol.matchAll === undefined) Symbol.matchAll = Symbol("matchAll"); });
check(() => { if (!("matchAll" in Symbol)) Symbol.matchAll = Symbol("matchAll"); });
check(() => { if (Symbol.matchAll) return; Symbol.matchAll = Symbol("matchAll"); });
check(() => { try { Symbol.matchAll = Symbol("matchAll"); } catch {} });
check(() => { const Symbol = {}; Symbol.iterator = "@@iterator"; });
