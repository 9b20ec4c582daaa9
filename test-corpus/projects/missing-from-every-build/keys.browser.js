exports.kDom = Symbol("dom");
exports.slots = Object.freeze({ dom: "dom" });
