exports.kA = Symbol("a");
for (const name of ["kB"]) this[name] = Symbol(name);
