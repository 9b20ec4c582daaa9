export interface Stops extends Array<string | symbol> {}
export declare function describe(stops: Stops, title: string): string;
export declare function pick(kind: "name", key: string): string;
export declare function pick(kind: "marker", key: symbol): string;
export declare class Route {
  constructor(name: string | symbol);
  add(stop: string | symbol): string;
}
