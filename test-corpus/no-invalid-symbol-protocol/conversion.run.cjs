"use strict";
const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

check(() => tagOf({ [Symbol.toStringTag]: () => "Blob" }) === "Blob"); // expect
check(() => tagOf({ [Symbol.toStringTag]: Symbol("Blob") }) === "Blob"); // expect
check(() => tagOf({ get [Symbol.toStringTag]() { return 1; } }) === "1"); // expect
check(() => tagOf(Object.defineProperty({}, Symbol.toStringTag, { value: () => "Blob" })) === "Blob"); // expect
check(() => `${{ [Symbol.toPrimitive]: "text" }}`); // expect
check(() => `${{ async [Symbol.toPrimitive]() { return "text"; } }}`); // expect
check(() => `${{ [Symbol.toPrimitive]() { return this; } }}`); // expect
check(() => `${{ [Symbol.toPrimitive]: () => ["a"] }}`); // expect
check(() => `${{ get [Symbol.toPrimitive]() { return "text"; } }}`); // expect
check(() => `${new (class { *[Symbol.toPrimitive]() { yield 1; } })()}`); // expect
check(() => 1 instanceof class { static [Symbol.hasInstance] = true; }); // expect
check(() => !(1 instanceof class { static async [Symbol.hasInstance]() { return false; } })); // expect
check(() => 1 instanceof class { [Symbol.hasInstance]() { return true; } }); // expect
check(() => new (class extends Array { static [Symbol.species]() { return Array; } })().map(String)); // expect
check(() => ({ [Symbol.dispose]: true })[Symbol.dispose]()); // expect

check(() => tagOf(new (class { [Symbol.toStringTag] = "Blob"; })()) === "Blob");
check(() => tagOf(Object.defineProperty({}, Symbol.toStringTag, { value: "Blob", configurable: true })) === "Blob");
check(() => tagOf(Object.defineProperty({}, Symbol.toStringTag, { get: () => "Blob" })) === "Blob");
check(() => tagOf(Object.defineProperties({}, { [Symbol.toStringTag]: { value: "Blob" } })) === "Blob");
check(() => tagOf(Object.create(null, { [Symbol.toStringTag]: { value: "Blob" } })) === "Blob");
check(() => tagOf(new (class Blob { get [Symbol.toStringTag]() { return this.constructor.name; } })()) === "Blob");
check(() => `${{ [Symbol.toPrimitive]: (hint) => (hint === "number" ? 1 : "one") }}`);
check(() => `${{ [Symbol.toPrimitive]: () => null }}`);
check(() => `${{ [Symbol.toPrimitive]: undefined }}`);
check(() => 1 instanceof class { static [Symbol.hasInstance](value) { return value === 1; } });
check(() => new (class extends Array { static [Symbol.species] = Array; })().map(String));
check(() => [].concat({ length: 0, [Symbol.isConcatSpreadable]: true }));
check(() => { const pattern = /a/; pattern[Symbol.match] = false; return "/a/".startsWith(pattern); });
check(() => { const names = { [Symbol.iterator]: "iterator", [Symbol.toPrimitive]: "toPrimitive", [Symbol.hasInstance]: "hasInstance" }; return names[Symbol.iterator]; });
