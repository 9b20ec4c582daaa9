console.log({ [require("./whole.mjs").kB]: 1 });
