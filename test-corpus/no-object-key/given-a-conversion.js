const table = {};
const named = new Map(), primitive = new Set(), inheriting = { id: 1 }, described = {}, linked = {};
named.toString = () => "named";
primitive[Symbol.toPrimitive] = () => "primitive";
Object.setPrototypeOf(inheriting, { toString: () => "inheriting" });
Object.defineProperties(described, { toString: { value: () => "described" } });
linked.__proto__ = inheriting;
table[named] = table[primitive] = table[inheriting] = table[described] = table[linked] = 1;

const plain = new Map();
plain.label = "plain";
table[plain] = 1; // expect
