'use strict';
const assert = require('node:assert/strict');
const { Op } = require('./operators.cjs');

function buildQuery(search) {
  const condition = {};
  if (search.text) condition[Op.like] = `%${search.text}%`;
  if (search.range) condition[Op.between] = search.range;
  return Object.keys(condition).length > 0 ? { where: { title: condition } } : {}; // expect
}

assert.ok(buildQuery({ text: 'owl' }).where);
