"use strict";
const Op = { gt: Symbol("gt"), lt: Symbol("lt") };
const kMeta = Symbol("meta");
const range = { [Op.gt]: 1, [Op.lt]: 9 };

check(() => Object.keys(range).length === 2); // expect
check(() => Object.values(range).length === 2); // expect
check(() => Object.entries({ [Op.gt]: 1 }).length === 1); // expect
check(() => { let count = 0; for (const key in range) count += range[key]; return count === 10; }); // expect
check(() => JSON.stringify(range, null, 2) !== "{}"); // expect
check(() => JSON.stringify({ where: { age: { [Op.lt]: 9 } } }).includes("9")); // expect
check(() => JSON.stringify([Op.gt]) !== "[null]"); // expect
check(() => JSON.stringify(Op.gt) !== undefined); // expect
check(() => Op.gt in structuredClone(range)); // expect
check(() => structuredClone({ steps: [Op.lt] })); // expect
check(() => new MessageChannel().port1.postMessage({ type: Op.gt })); // expect
check(() => { const byOp = {}; byOp[Op.gt] = 1; return Object.keys(byOp).length === 1; }); // expect

check(() => Object.keys(Op).length === 2);
check(() => Object.values(Op).includes(Op.gt));
check(() => Object.getOwnPropertySymbols({ [Op.gt]: 1 }).length === 1);
check(() => { const bound = { [Op.gt]: 1 }; return Object.assign({}, bound)[Op.gt] === { ...bound }[Op.gt]; });
check(() => Object.keys({ ...process.versions, [kMeta]: 1 }).length > 0);
check(() => Object.keys({}).length === 0);
check(() => JSON.stringify({ id: 1, [kMeta]: Op.gt }) === '{"id":1}');
check(() => JSON.stringify({ op: Op.gt.description, limit: range[Op.gt] }) === '{"op":"gt","limit":1}');
check(() => JSON.stringify({ op: Op.gt, toJSON: () => "gt" }) === '"gt"');
check(() => { const row = { [kMeta]: 1 }; Object.assign(row, { id: 1 }); return Object.keys(row).length === 1; });
check(() => { const row = { [kMeta]: 1 }; const fill = (it) => { it.id = 1; }; fill(row); return Object.keys(row).length === 1; });
check(() => { const row = { op: Op.gt }; row.op = "gt"; return JSON.stringify(row).includes("gt"); });
check(() => { const row = { id: 1, op: Op.gt }; delete row.op; return structuredClone(row); });
check(() => { const { op, ...row } = { id: 1, op: Op.gt }; return op && structuredClone(row); });
