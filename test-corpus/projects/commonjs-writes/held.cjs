const api = { kA: Symbol("a"), init() { Object.assign(this, { kB: Symbol("b") }); } };
module.exports = api;
module.exports.init();
