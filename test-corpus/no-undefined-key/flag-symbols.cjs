module.exports = { kOpen: Symbol("open") };
