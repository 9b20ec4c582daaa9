import assert from 'node:assert/strict';
import { Status } from './status.mjs';

function badgeClass(request) {
  const status = request.error ? Status.FAILED : Status.LOADING;
  return `badge badge--${status}`; // expect
}

assert.equal(badgeClass({ error: new Error('timeout') }), 'badge badge--failed');
