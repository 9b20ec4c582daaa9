const construct = () => new Symbol();
let native = false;
try { construct(); } catch { native = true; }
console.log(native);
