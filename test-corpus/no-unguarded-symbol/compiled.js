/** @param {string[]} stops */
export function describe(stops, title) {
  console.log(`${title}`);
  stops = stops.slice();
  return stops.join(); // expect
}
export function pick(kind, key) {
  return kind === "name" ? key.trim() : "";
}
export class Route {
  /** @param {string} name */
  constructor(name) {
    this.title = `route ${name}`; // expect
  }
  add(stop) {
    return stop.trim(); // expect
  }
}
