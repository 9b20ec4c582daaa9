// What a well-behaved client library cannot send, written as raw bytes.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { binary } from "../support.js";

const frame = (body) => Buffer.concat([Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n`), Buffer.from(body)]);
const message = (fields) => frame(JSON.stringify({ jsonrpc: "2.0", ...fields }));
const INITIALIZE = message({ id: "init", method: "initialize", params: { capabilities: [] } });
const SHUTDOWN = message({ id: "stop", method: "shutdown" });
const EXIT = message({ method: "exit" });

/** Runs a whole session. Fails unless standard output is nothing but well-formed frames. */
function converse(...input) {
  const options = { input: Buffer.concat(input.map((part) => Buffer.from(part))), timeout: 20_000 };
  let { stdout: rest, status } = spawnSync(binary, ["--lsp"], options);
  const messages = [];
  while (rest.length > 0) {
    const [header, length] = rest.toString("latin1", 0, 40).match(/^Content-Length: (\d+)\r\n\r\n/);
    messages.push(JSON.parse(rest.subarray(header.length, header.length + Number(length))));
    rest = rest.subarray(header.length + Number(length));
  }
  const responses = messages.filter(({ method }) => !method);
  return { status, responses, outcomes: responses.map(({ id, error }) => `${id} ${error?.code ?? "ok"}`) };
}

test("the exit code is 0 after shutdown and 1 without it", () => {
  assert.equal(converse(INITIALIZE, SHUTDOWN, EXIT).status, 0);
  assert.equal(converse(INITIALIZE, SHUTDOWN).status, 0);
  assert.equal(converse(INITIALIZE, EXIT, SHUTDOWN).status, 1);
  assert.equal(converse(INITIALIZE).status, 1);
  assert.equal(converse(INITIALIZE, "Content-Length: 50\r\n\r\n{").status, 1);
  assert.equal(converse(EXIT, INITIALIZE, SHUTDOWN).status, 1);
});

test("requests are refused before initialize and after shutdown", () => {
  const hover = message({ id: 1, method: "textDocument/hover" });
  const { outcomes } = converse(hover, INITIALIZE, INITIALIZE, SHUTDOWN, hover, EXIT);
  assert.deepEqual(outcomes, ["1 -32002", "init ok", "init -32600", "stop ok", "1 -32600"]);
});

for (const [what, bytes, expected] of [
  ["invalid JSON", frame("{nope"), ["null -32700"]],
  ["an empty body", frame(""), ["null -32700"]],
  ["bytes that are not UTF-8", frame(Buffer.from([0xff, 0xfe, 0x5c])), ["null -32700"]],
  ["200,000 nested arrays", frame("[".repeat(200_000)), ["null -32700"]],
  ["a body that is no object", frame("[1]"), ["null -32600"]],
  ["a request without a method", message({ id: 7 }), ["7 -32600"]],
  ["an id of the wrong type", message({ id: {}, method: "shutdown" }), ["null -32600"]],
  ["an unknown request", message({ id: 7, method: "$/unknown" }), ["7 -32601"]],
  ["a request with wrong params", message({ id: 7, method: "textDocument/hover", params: { position: 1 } }), ["7 -32602"]],
  ["an unknown notification", message({ method: "unknown" }), []],
  ["a notification with wrong params", message({ method: "textDocument/didOpen", params: 3 }), []],
  [
    "a change to a document that is not open",
    message({ method: "textDocument/didChange", params: { textDocument: { uri: "%", version: 1 }, contentChanges: [] } }),
    [],
  ],
  ["a response to nothing", message({ id: 7, result: null }), []],
  ["text between messages", "hello\r\n\r\nworld", []],
  ["a frame without a length", 'Content-Type: text/plain\r\n\r\n{"a":1}', []],
  ["a length that is no number", "Content-Length: -x\r\n\r\n{}", []],
  ["a length that is too small", 'Content-Length: 3\r\n\r\n{"a":1}', ["null -32700"]],
  ["a length that is far too large", 'Content-Length: 999999999999999\r\n\r\n{"a":1}', ["null -32700"]],
]) {
  test(`the server goes on after ${what}`, () => {
    const { outcomes, status } = converse(bytes, INITIALIZE, bytes, SHUTDOWN, EXIT);
    assert.deepEqual(outcomes.slice(outcomes.indexOf("init ok")), ["init ok", ...expected, "stop ok"]);
    assert.equal(status, 0);
  });
}

test("a document with stray bytes is still linted", () => {
  const textDocument = { uri: "untitled:a", languageId: "javascript", version: 1, text: '"\xe9"; new Symbol();' };
  const open = JSON.stringify({ jsonrpc: "2.0", method: "textDocument/didOpen", params: { textDocument } });
  const pull = message({ id: 1, method: "textDocument/diagnostic", params: { textDocument } });
  const { responses } = converse(INITIALIZE, frame(Buffer.from(open, "latin1")), pull);
  assert.equal(responses[1].result.items[0].range.start.character, 5);
});
