import assert from 'node:assert/strict';

type Listener = () => void;

class Channel {
  #listeners: { [event: string | symbol]: Listener[] } = {};

  on(event: string | symbol, listener: Listener): void {
    (this.#listeners[event] ??= []).push(listener);
  }

  count(event: string | symbol): number {
    return this.#listeners[event]?.length ?? 0;
  }

  close(): void {
    Reflect.ownKeys(this.#listeners).forEach((event) => delete this.#listeners[event]);
  }
}

const TICK = Symbol('tick');
const channel = new Channel();
channel.on(TICK, () => {});
channel.close();
assert.equal(channel.count(TICK), 0);
