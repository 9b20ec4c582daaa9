'use strict';
const assert = require('node:assert/strict');
const { ActionType } = require('./actions.cjs');

const reducers = {
  [ActionType.Added]: (todos, text) => [...todos, text],
  [ActionType.Deleted]: (todos, text) => todos.filter((todo) => todo !== text), // expect
};

const reduce = (todos, action) => reducers[action.type]?.(todos, action.text) ?? todos;

assert.deepEqual(reduce(['milk'], { type: 'todo/removed', text: 'milk' }), []);
