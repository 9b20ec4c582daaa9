'use strict';
const assert = require('node:assert/strict');
const { ActionType } = require('./actions.cjs');

const reducers = {
  [ActionType.Added]: (todos, text) => [...todos, text],
  [ActionType.Removed]: (todos, text) => todos.filter((todo) => todo !== text),
};

const reduce = (todos, action) => reducers[action.type]?.(todos, action.text) ?? todos;

assert.deepEqual(reduce(['milk'], { type: 'todo/removed', text: 'milk' }), []);
