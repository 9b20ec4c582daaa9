const PORT = Symbol("port");
interface Server { [PORT]?: number }
declare const server: Server, anything: any, bag: Record<symbol, unknown>;

let keptByLet: typeof PORT = PORT;
const frozen = { port: PORT } as const;
const typed: { port: typeof PORT } = { port: PORT };
const asserted = { port: PORT as typeof PORT };
const satisfied = { port: PORT } satisfies { port: typeof PORT };
export const alsoKept: Server[] = [{ [asserted.port]: 80 }, { [satisfied.port]: 80 }];
export const kept: Server[] = [{ [keptByLet]: 80 }, { [frozen.port]: 80 }, { [typed.port]: 80 }];

const alias = PORT;
const untyped: any = server;
export const reads = [anything[alias], untyped[alias], (server as any)[alias], bag[alias], alias in server];
export const open: Record<symbol, string> = { [alias]: "80" };
Object.defineProperty(server, alias, { value: 80 });
