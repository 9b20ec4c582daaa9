// @ts-check
class Scene {}
const counts = {};

/** @param {Scene} scene */
export const count = (scene) => counts[scene]; // expect
