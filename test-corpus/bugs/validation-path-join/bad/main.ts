import assert from 'node:assert/strict';

interface Problem {
  readonly path: ReadonlyArray<PropertyKey>;
  readonly message: string;
}

function summarise(problems: Problem[]): string[] {
  return problems.map(({ path, message }) => `${path.join('.')}: ${message}`); // expect
}

const lines = summarise([
  { path: ['items', 0], message: 'required' },
  { path: [Symbol('owner')], message: 'not a user' },
]);
assert.deepEqual(lines, ['items.0: required', 'Symbol(owner): not a user']);
