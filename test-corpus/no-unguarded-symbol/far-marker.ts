export const ANY = Symbol("any");
export class Topic {
  name(): string | symbol { return ANY; }
}
