export const ANY = Symbol("any");
export class Topic {
  text?: string;
  name(): string | symbol { return this.text ?? ANY; }
}
