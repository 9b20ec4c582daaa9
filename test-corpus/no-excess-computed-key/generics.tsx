interface Query { limit?: number; offset?: number }
interface Search { take?: number; orderBy?: { name?: "asc"; age?: "asc" } }
declare const query: Query, knob: "limit" | "skip", column: "name" | "born", text: string, marker: symbol;

declare function patch<T>(base: T, change: Partial<T>): T;
patch(query, { [knob]: 1 }); // expect

declare function find<T extends Search>(search: T): T;
find({ take: 1, orderBy: { [column]: "asc" } }); // expect
find({ take: 1, [knob]: 1 });

declare function keep<T extends { id: number; meta: { by: string } }>(row: T): T;
keep({ id: 1, [knob]: 1, meta: { by: "", [knob]: 1 } });

declare function get(url: string, options: Query): void;
declare function get(url: string, options: { skip?: number }): void;
get("/", { [knob]: 1 });
get("/", { [column]: 1 }); // expect

new Map<string, Query>().set("a", { [knob]: 1 }); // expect

const Page = (props: { query: Query; style?: { color?: string } }) => null;
export const page = <Page query={{ [knob]: 1 }} />; // expect
export const themed = <Page query={{}} style={{ [`--${text}`]: "red" }} />;
export const forced: Query = { [knob as any]: 1 };

export const anyObject: Record<string, unknown> = { [marker]: 1 };
export const numbers: Record<string, number> = { [marker]: 1 }; // expect

const safe = (key: "limit" | "skip"): Query => ({ [key]: 1 });
safe("limit");
const unsafe = (key: "limit" | "skip"): Query => ({ [key]: 1 }); // expect
unsafe("skip");
