module.exports = { ...require("./keys.js") };
