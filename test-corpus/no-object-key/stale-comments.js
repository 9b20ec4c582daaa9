class Scene {}
const counts = {};

/** @returns {Scene} */
const current = (state) => state.index;

/** @param {{ scene: Scene, seen: Set<number> }} state */
export function count(state, saved) {
  /** @type {Scene} */
  const previous = saved.index;
  return counts[state.scene] + counts[state.seen] + counts[previous] + counts[current(saved)];
}
