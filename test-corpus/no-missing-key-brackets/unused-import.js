import { FORMAT, KIND, LIMIT, SAME, SIZE, SOURCE } from "./parameters.js";

export const report = (track, format) => track({ FORMAT: format }); // expect
export const others = { SOURCE: SOURCE.length, SAME: 1, LIMIT: 2, KIND: "kind" };
export function sized() {
  const settings = { SIZE: 3 };
  return settings.SIZE;
}

const highScore = Symbol("high score");
export const scores = {};
scores[highScore] = 1;
Object.assign(scores, { highScore: 2 }); // expect
export const summary = Object.assign({}, { highScore: scores[highScore] });
