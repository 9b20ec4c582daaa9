const State = { Idle: Symbol("idle"), Busy: Symbol("busy") };

let state = State.Idle;
export const start = () => (state = State.Busy);
export const status = () => "now " + state; // expect

export class Machine {
  phase = State.Idle;
  run() { this.phase = State.Busy; }
  toString() { return `machine is ${this.phase}`; } // expect
}

let title = State.Idle;
export const rename = (text) => (title = text);
export const heading = () => "# " + title;

export function client(path) {
  return new Proxy(() => {}, {
    get: (target, key) => client([...path, key]),
    apply: () => path.join("."), // expect
  });
}
