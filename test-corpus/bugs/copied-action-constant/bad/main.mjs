import assert from 'node:assert/strict';
import * as types from './types.mjs';

function orders(state, action) {
  switch (action.type) {
    case types.FETCH_START:
      return { ...state, loading: true };
    case types.FETCH_DONE:
      return { loading: false, items: action.items };
    case types.FETCH_FAILED: // expect
      return { ...state, loading: false, error: action.error };
    default:
      return state;
  }
}

assert.equal(orders({}, { type: types.FETCH_FAILED, error: 'offline' }).error, 'offline');
