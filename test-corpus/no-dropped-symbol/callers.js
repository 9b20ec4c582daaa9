import { copy, size, wholeSize } from "./callees.js";

const ABOVE = Symbol("above");
size({ [ABOVE]: 5 }); // expect
copy({ [ABOVE]: 5 }); // expect
size({ [ABOVE]: 5, name: "age" });
wholeSize({ [ABOVE]: 5 });
