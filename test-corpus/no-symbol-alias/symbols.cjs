module.exports = { kRead: Symbol("read"), kWrite: Symbol("write") };
