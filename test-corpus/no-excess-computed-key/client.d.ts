export declare const kAgent: unique symbol;
export interface Options { url: string; retries?: number }
export interface Options { [kAgent]?: object }
export interface Plain { url: string }
export declare function request(options: Plain): void;
export declare function send(options: Plain): void;
export declare function send(options: Options, body?: string): void;
export declare class Client {
  constructor(options: Plain);
  configure(options: Partial<Plain>): void;
}
