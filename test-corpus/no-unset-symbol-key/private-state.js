const kClosed = Symbol("closed");
const kTimer = Symbol("timer");
const kFlush = Symbol("flush");
const kMarked = Symbol("marked");
const kOptions = Symbol("options");
const kField = Symbol("field"), kGetter = Symbol("getter"), kCount = Symbol("count"), kLazy = Symbol("lazy");
const kSwapped = Symbol("swapped"), kReflected = Symbol("reflected"), kListed = Symbol("listed");
const kStatic = Symbol("static"), kReturned = Symbol("returned"), kLater = Symbol("later"), kAliased = Symbol("aliased");

export class Stream {
  static hook = kStatic;
  [kField] = 1;
  get [kGetter]() { return 2; }

  write() {
    if (this[kClosed]) throw new Error("closed"); // expect
    clearTimeout(this[kTimer]); // expect
    this[kFlush]?.(); // expect
  }
  static isMarked(value) { return kMarked in value; } // expect
  options() { const { [kOptions]: options } = this; return options; } // expect

  update(pair) {
    this[kCount]++;
    this[kLazy] ??= [];
    [this[kSwapped]] = pair;
    Reflect.set(this, kReflected, 1);
    for (const key of [kListed]) this[key] = 0;
    const slot = kAliased;
    this[slot] = 1;
  }
  read() {
    return [this[kField], this[kGetter], this[kCount], this[kLazy], this[kSwapped], this[kReflected], this[kListed],
      this[kStatic], this[kReturned], this[kLater], this[kAliased], this[Symbol.iterator]];
  }
}
export const hookKey = () => kReturned;
export { kLater };
