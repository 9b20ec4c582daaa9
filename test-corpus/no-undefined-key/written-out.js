export const table = { [undefined]: 1 }; // expect
export const read = (object) => object[undefined]; // expect
export const labels = { [true]: "yes", [false]: "no", [undefined]: "unset" };
export const named = { undefined: 1, ["undefined" + 2]: 2 };
export const shadowed = (object, undefined) => object[undefined];
