"use strict";
const two = (object) => Reflect.ownKeys(object).length === 2;

check(() => { const a = { id: 1 }, b = { id: 2 }; return two({ [a]: 1, [b]: 2 }); }); // expect
check(() => { const seen = {}; for (const node of [{ id: 1 }, { id: 2 }]) seen[node] = true; return two(seen); }); // expect
check(() => { const grid = {}; for (const x of [1, 2]) grid[{ x, y: 0 }] = true; return two(grid); }); // expect
check(() => { const at = (x) => ({ x }); return two({ [at(1)]: 1, [at(2)]: 2 }); }); // expect
check(() => two({ [new Set([1])]: 1, [new Set([2])]: 2 })); // expect
check(() => two({ [Promise.resolve(1)]: 1, [Promise.resolve(2)]: 2 })); // expect
check(() => { class Base {} class User extends Base {} return two({ [new User()]: 1, [new User()]: 2 }); }); // expect
check(() => { const Role = { admin: { name: "a" }, guest: { name: "g" } }; return two({ [Role.admin]: 1, [Role.guest]: 2 }); }); // expect
check(() => { const a = { valueOf: () => 1 }, b = { valueOf: () => 2 }; return two({ [a]: 1, [b]: 2 }); }); // expect
check(() => { const user = { id: 1 }; return user in { 1: true }; }); // expect

check(() => two({ [new Date(0)]: 1, [new Date(1e9)]: 2 }));
check(() => two({ [/a/]: 1, [/b/]: 2 }));
check(() => two({ [[0, 1]]: 1, [[1, 0]]: 2 }));
check(() => two({ [new URL("file:///a")]: 1, [new URL("file:///b")]: 2 }));
check(() => two({ [new Error("a")]: 1, [new Error("b")]: 2 }));
check(() => two({ [String]: 1, [Number]: 2 }));
check(() => two({ [JSON.stringify({ x: 1 })]: 1, [JSON.stringify({ x: 2 })]: 2 }));
check(() => { const id = (n) => ({ [Symbol.toPrimitive]: () => n }); return two({ [id(1)]: 1, [id(2)]: 2 }); });
check(() => { const id = (n) => ({ [Symbol.toStringTag]: n }); return two({ [id("a")]: 1, [id("b")]: 2 }); });
check(() => { let n = 0; class Base { toString() { return `${n++}`; } } class User extends Base {} return two({ [new User()]: 1, [new User()]: 2 }); });
check(() => { function Id(n) { this.n = n; } Id.prototype.toString = function () { return this.n; }; return two({ [new Id(1)]: 1, [new Id(2)]: 2 }); });
check(() => { let n = 0; class Id {} Object.assign(Id.prototype, { toString: () => n++ }); return two({ [new Id()]: 1, [new Id()]: 2 }); });
check(() => { const a = {}; a.toString = () => "a"; return two({ [a]: 1, b: 2 }); });
check(() => { let key = { id: "a" }; key = key.id; return two({ [key]: 1, b: 2 }); });
