import assert from 'node:assert/strict';

let storeKey;

function install(app, store) {
  storeKey ??= Symbol('store');
  app[storeKey] = store;
}

const useStore = (app) => app[storeKey];

const shop = {};
const admin = {};
install(shop, 'shop store');
install(admin, 'admin store');
assert.equal(useStore(shop), 'shop store');
