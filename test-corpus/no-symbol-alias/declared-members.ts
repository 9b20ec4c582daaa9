const PORT = Symbol("port");
interface Server { [PORT]?: number }
declare const server: Server;
declare function start(options: Server): void;

let mutable = PORT; // expect
const annotated: symbol = PORT; // expect
const anyKey: PropertyKey = PORT; // expect
const asserted = PORT as typeof PORT; // expect
let late; // expect
late = PORT;
export const all: Server[] = [{ [mutable]: "80" }, { [annotated]: "80" }, { [anyKey]: "80" }, { [asserted]: "80" }, { [late]: "80" }];

const table = { port: PORT };
start({ [table.port]: "80" }); // expect
start({ [table.port]: "81" });

let copied = PORT; // expect
export const copy = { ...server, [copied]: "80" };

let passedOn = PORT; // expect
const options = { [passedOn]: "80" };
start(options);

const checked = { port: PORT } satisfies Record<string, symbol>;
start({ [checked.port]: "80" }); // expect

export class Client {
  key = PORT; // expect
  readonly fixed = PORT; // expect
  private wide: symbol; // expect
  kept: typeof PORT = PORT;
  constructor() {
    this.wide = PORT;
  }
  all(): Server[] {
    return [{ [this.key]: "80" }, { [this.fixed]: "80" }, { [this.wide]: "80" }, { [this.kept]: 80 }];
  }
}

let member = PORT; // expect
export class Local implements Server {
  [member] = "80";
}
