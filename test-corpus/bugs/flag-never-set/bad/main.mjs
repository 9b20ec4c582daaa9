import assert from 'node:assert/strict';

const kEnded = Symbol('ended');
const kChunks = Symbol('chunks');

class Response {
  [kChunks] = [];

  write(chunk) {
    if (this[kEnded]) return false; // expect
    this[kChunks].push(chunk);
    return true;
  }

  end() {
    this.ended = true;
  }
}

const response = new Response();
response.end();
assert.equal(response.write('late'), false);
