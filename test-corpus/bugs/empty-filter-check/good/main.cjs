'use strict';
const assert = require('node:assert/strict');
const { Op } = require('./operators.cjs');

function buildQuery(search) {
  const condition = {};
  if (search.text) condition[Op.like] = `%${search.text}%`;
  if (search.range) condition[Op.between] = search.range;
  return Reflect.ownKeys(condition).length > 0 ? { where: { title: condition } } : {};
}

assert.ok(buildQuery({ text: 'owl' }).where);
