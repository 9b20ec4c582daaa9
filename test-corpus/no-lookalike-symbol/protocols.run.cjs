"use strict";
const { inspect, promisify } = require("node:util");
const tagOf = (value) => Object.prototype.toString.call(value);

check(() => [...{ *[Symbol("Symbol.iterator")]() {} }]); // expect
check(() => [...{ *["@@iterator"]() {} }]); // expect
check(() => [...{ *"Symbol.iterator"() {} }]); // expect
check(() => tagOf({ [Symbol.for("Symbol.toStringTag")]: "Blob" }) === "[object Blob]"); // expect
check(() => `${{ [Symbol.for("Symbol.toPrimitive")]: () => "a" }}` === "a"); // expect
check(() => inspect({ [Symbol("nodejs.util.inspect.custom")]: () => "a" }) === "a"); // expect
check(() => inspect({ "nodejs.util.inspect.custom": () => "a" }) === "a"); // expect
check(() => tagOf(Object.defineProperty({}, "Symbol.toStringTag", { value: "Blob" })) === "[object Blob]"); // expect

check(() => inspect({ [inspect.custom]: () => "a" }) === "a");
check(() => inspect({ [Symbol.for("nodejs.util.inspect.custom")]: () => "a" }) === "a");
check(() => inspect({ [inspect.custom || Symbol("nodejs.util.inspect.custom")]: () => "a" }) === "a");
check(() => promisify(Object.assign(() => {}, { [Symbol.for("nodejs.util.promisify.custom")]: String })) === String);
check(() => { const key = typeof Symbol === "function" ? Symbol.iterator : "@@iterator"; return [...{ *[key]() {} }]; });
check(() => { const list = [1]; return (list[Symbol.iterator] || list["@@iterator"]).call(list); });
check(() => { function List() {} List.prototype["@@iterator"] = List.prototype[Symbol.iterator] = function* () {}; return [...new List()]; });
check(() => { const kMatch = Symbol("match"), kSplit = Symbol("split"); return { [kMatch]: 1, [kSplit]: 2 }; });
check(() => ({ "@@transducer/step": 1, "@@observable": 2, iterator: 3 }));
check(() => Symbol.iterator.description === "Symbol.iterator");
