import assert from 'node:assert/strict';
import { GLOBAL_SCOPE } from './scopes.mjs';

const sheets = new WeakMap();

function sheetFor(root) {
  if (root) return sheets.get(root);
  if (!sheets.has(GLOBAL_SCOPE)) sheets.set(GLOBAL_SCOPE, []); // expect
  return sheets.get(GLOBAL_SCOPE);
}

assert.deepEqual(sheetFor(null), []);
