interface Symbol { name: string }
export class Table {
  entries: Symbol[] = [];
  *[Symbol.iterator]() { yield* this.entries; }
}
