exports.kFd = Symbol("fd");
exports.slots = Object.freeze({ fd: "fd" });
