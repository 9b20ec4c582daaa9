import { Door } from "./hidden.js";
import { STAMP } from "./stamp";

export const closeSymbol = Symbol.for("door.close");
export const stampSymbol = Symbol.for("depot.stamp"); // expect
export const door = { door: new Door(), [STAMP]: 1 };
