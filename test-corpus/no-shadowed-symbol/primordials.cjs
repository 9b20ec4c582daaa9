module.exports = { Symbol: globalThis.Symbol };
