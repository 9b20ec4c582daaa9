export const cell = (grid, row, column) => grid[row, column]; // expect
export function label(cells, row, text) {
  cells[(row, 0)] = text; // expect
}
export const near = (grid, at) => grid[Math.floor(at.y), at.x + 1]; // expect
export const top = (grid, at) => grid[0, at.x]; // expect

export const advance = (list, state) => list[state.reads++, state.at];
export const counted = (list, at, count) => list[count(), at];
export const compiled = (object, keys) => object[(0, keys.name)];
export const called = (object, keys) => object[(0, keys.name)()];
export const second = (first, list) => (first, list)[0];
