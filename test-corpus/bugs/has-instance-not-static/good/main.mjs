import assert from 'node:assert/strict';

const kBrand = Symbol.for('shop.HttpError');

class HttpError extends Error {
  [kBrand] = true;

  static [Symbol.hasInstance](value) {
    return value?.[kBrand] === true;
  }
}

const fromAnotherCopy = Object.assign(new Error('gone'), { [kBrand]: true });
assert.ok(fromAnotherCopy instanceof HttpError);
