import assert from 'node:assert/strict';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { RESIZE } from './messages.mjs';

function requestResize(port, width) {
  const message = { type: RESIZE, width };
  port.postMessage(message); // expect
}

const { port1, port2 } = new MessageChannel();
requestResize(port1, 640);
assert.equal(receiveMessageOnPort(port2).message.type, RESIZE);
