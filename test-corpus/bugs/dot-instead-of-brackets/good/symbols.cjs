'use strict';

module.exports = { kDestroyed: Symbol('destroyed'), kPending: Symbol('pending') };
