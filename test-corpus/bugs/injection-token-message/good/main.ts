import assert from 'node:assert/strict';
import { MAILER, type Token } from './tokens';

class Container {
  private readonly providers = new Map<Token, () => unknown>();

  resolve<T>(token: Token<T>): T {
    const provider = this.providers.get(token);
    if (!provider) {
      const name = typeof token === 'function' ? token.name : token.toString();
      throw new RangeError(`nothing provides ${name as string}`);
    }
    return provider() as T;
  }
}

assert.throws(() => new Container().resolve(MAILER), RangeError);
