const s = Symbol("s");

check(() => { let k = Symbol(); k += "x"; }); // expect
check(() => { let k = Symbol(); k++; }); // expect
check(() => String.raw`${s}`); // expect
check(() => ((_, it) => it)`${s}`);
check(() => String.fromCharCode(65, s)); // expect
check(() => Math.log(s)); // expect
check(() => Date.parse(s)); // expect
check(() => new Date(2020, s)); // expect
check(() => parseInt("1", s)); // expect
check(() => [1].at(s)); // expect
check(() => [1].slice(0, s)); // expect
check(() => [1].with(0, s));
check(() => [1].splice(0, 1, s));
check(() => [s].includes(s));
check(() => new URLSearchParams({ a: s })); // expect
check(() => new URLSearchParams({ a: "s" }));
check(() => new URLSearchParams().set("a", s)); // expect
check(() => new Headers({ [s]: "a" })); // expect
check(() => new Headers({ *[Symbol.iterator]() {} }));
check(() => new Headers().has(s)); // expect
check(() => new FormData().append("a", s)); // expect
check(() => new Map().set("a", s));
check(() => new Event(s)); // expect
check(() => new CustomEvent("a", { detail: s }));
check(() => new EventTarget().addEventListener(s, () => {})); // expect
check(() => { process.env[s] = "x"; }); // expect
check(() => { process.env.SYMBOL = s; }); // expect
check(() => process.env[s]);
