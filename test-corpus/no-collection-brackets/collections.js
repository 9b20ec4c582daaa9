const prices = new Map([["tea", 3]]);
export const priceOf = (item) => prices[item]; // expect
export function reprice(item, price) {
  prices[item] = price; // expect
}
export const drop = (item) => delete prices[item]; // expect

export class Renderer {
  constructor() {
    this.frames = new WeakMap();
  }
  isCurrent(camera, frame) {
    return this.frames[camera] === frame; // expect
  }
}

const seen = new Set();
export const isSeen = (id) => id in seen; // expect
