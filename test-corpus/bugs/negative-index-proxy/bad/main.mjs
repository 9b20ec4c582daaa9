import assert from 'node:assert/strict';

function wrapAround(items) {
  return new Proxy(items, {
    get(list, prop, receiver) {
      if (prop < 0) { // expect
        prop = String(list.length + Number(prop));
      }
      return Reflect.get(list, prop, receiver);
    },
  });
}

const days = wrapAround(['mon', 'tue', 'wed']);
assert.equal(days[-1], 'wed');
assert.deepEqual([...days], ['mon', 'tue', 'wed']);
