'use strict';
const assert = require('node:assert/strict');

function bindHandlers(instance) {
  const proto = Object.getPrototypeOf(instance);
  for (const name of Object.getOwnPropertyNames(proto)) {
    if (name === 'constructor' || !/^on[A-Z]/.test(name)) continue;
    instance[name] = proto[name].bind(instance);
  }
  return instance;
}

class Playlist {
  tracks = [];
  onDrop(track) {
    this.tracks.push(track);
  }
  *[Symbol.iterator]() {
    yield* this.tracks;
  }
}

const playlist = bindHandlers(new Playlist());
['intro'].forEach(playlist.onDrop);
assert.deepEqual([...playlist], ['intro']);
