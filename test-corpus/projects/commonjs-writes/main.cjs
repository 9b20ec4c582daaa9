console.log({ [require("./getter.cjs").kB]: 1 });
console.log({ [require("./evaluated.cjs").kB]: 1 });
console.log({ [require("./wrapper.cjs").kB]: 1 });
console.log({ [require("./pattern.cjs").kB]: 1 });
console.log({ [require("./reflected.cjs").kB]: 1 });
console.log({ [require("./defined.cjs").kB]: 1 });
console.log({ [require("./method.cjs").kB]: 1 });
console.log({ [require("./named.cjs").kB]: 1 });
console.log({ [require("./looped.cjs").kB]: 1 });
console.log({ [require("./aliased.cjs").kB]: 1 });
console.log({ [require("./umd.cjs").kB]: 1 });
console.log({ [require("./held.cjs").kB]: 1 });
console.log({ [require("./closed.cjs").kB]: 1 }); // expect
