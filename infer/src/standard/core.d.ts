// The little of the standard library that stands in for a project's `typescript` package where it has none.
// An index signature says that the list of members is not complete.

type ReturnType<F> = F extends (...args: any) => infer Result ? Result : any;
type Parameters<F> = F extends (...args: infer List) => any ? List : never;
type InstanceType<C> = C extends new (...args: any) => infer Instance ? Instance : any;
type ConstructorParameters<C> = C extends new (...args: infer List) => any ? List : never;

interface Error {
  name: string;
  message: string;
  stack?: string;
  [other: string]: any;
}

interface Array<Item> {
  concat(...more: (Item | Item[])[]): Item[];
  push(...items: Item[]): number;
  unshift(...items: Item[]): number;
  map<Result>(change: (item: Item, index: number) => Result): Result[];
  [other: string]: any;
}

interface Set<Item> {
  add(item: Item): this;
  [other: string]: any;
}

interface Map<Key, Item> {
  set(key: Key, item: Item): this;
  [other: string]: any;
}

interface Promise<Result> {
  then<Next>(use: (result: Result) => Next | Promise<Next>, recover?: (reason: any) => any): Promise<Next>;
  [other: string]: any;
}

declare var Promise: {
  new <Result>(run: (resolve: (result: Result | Promise<Result>) => void, reject: any) => void): Promise<Result>;
  resolve<Result>(result: Result | Promise<Result>): Promise<Result>;
  [other: string]: any;
};

declare var Object: {
  freeze<Frozen>(object: Frozen): Frozen;
  [other: string]: any;
};
