import assert from "node:assert/strict";
import { test } from "node:test";
import { WATCHING, WRAPPER, brief, range, start } from "./session.js";

const LENGTH_IN = {
  "utf-8": (text) => Buffer.byteLength(text),
  "utf-16": (text) => text.length,
  "utf-32": (text) => [...text].length,
};

for (const [encoding, lengthOf] of Object.entries(LENGTH_IN)) {
  test(`edits, diagnostics and fixes count in ${encoding}`, async (t) => {
    const session = await start(t, { capabilities: { ...WATCHING, general: { positionEncodings: ["utf-7", encoding, "utf-16"] } } });
    assert.equal(session.offered.positionEncoding, encoding);
    for (const [name, before] of Object.entries({ "plain.js": '"é€😀"; ', "bom.js": '\ufeff"é€😀"; ' })) {
      const column = lengthOf(before);
      await session.open(name, `${before}Symbol();`);
      await session.change(name, { range: range(0, column), text: "new " });
      const [diagnostic] = await session.pushed(name);
      assert.deepEqual(diagnostic.range.start, { line: 0, character: column });
      const [fix] = await session.actions(name, { where: diagnostic.range });
      assert.deepEqual(fix.edit.changes[session.uri(name)][0].range.start, diagnostic.range.start);
    }
  });
}

test("the encoding is UTF-16 when the client offers none", async (t) => {
  assert.equal((await start(t)).offered.positionEncoding, "utf-16");
});

test("lines end at LF, CRLF and CR, and not at U+2028", async (t) => {
  const session = await start(t);
  await session.open("a.js", `1;\r2;\r\n3;\n"\u2028";${WRAPPER}`);
  assert.deepEqual((await session.pushed("a.js"))[0].range.start, { line: 3, character: 4 });
});

test("a position outside the text means the nearest one inside", async (t) => {
  const session = await start(t);
  await session.open("a.js", "new\r\n");
  await session.change("a.js", { range: range(0, 99), text: " Symbol();" }, { range: range(99, 0), text: WRAPPER });
  assert.deepEqual(brief(await session.pushed("a.js")), ["0:no-symbol-wrapper", "1:no-symbol-wrapper"]);
  const backwards = { start: { line: Number.MAX_VALUE, character: 0 }, end: { line: 1, character: -1 } };
  await session.change("a.js", { range: backwards, text: "" });
  assert.deepEqual(brief(await session.pushed("a.js")), ["0:no-symbol-wrapper"]);
  assert.equal(await session.hover("a.js", 99, 99), null);
});

test("half a surrogate pair keeps its width", async (t) => {
  const session = await start(t);
  await session.open("a.js", `"\ud83d \\ud83d 😀"; ${WRAPPER}`);
  assert.deepEqual((await session.pushed("a.js"))[0].range.start, { line: 0, character: 15 });
});

test("after random edits the server's text is the client's", async (t) => {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const pieces = ["new Symbol();", '"😀é";', "\n", "\r\n", " ", "1;"];
  const session = await start(t);
  const statements = [];
  await session.open("a.js", "");
  const document = session.documents.get("a.js");
  const positionOf = (index) => document.positionAt(statements.slice(0, index).join("").length);
  for (let step = 0; step < 300; step++) {
    const first = below(statements.length + 1);
    const end = Math.min(first + below(3), statements.length);
    const inserted = Array.from({ length: below(4) }, () => pieces[below(pieces.length)]);
    await session.change("a.js", { range: { start: positionOf(first), end: positionOf(end) }, text: inserted.join("") });
    statements.splice(first, end - first, ...inserted);
  }
  const expected = [...document.getText().matchAll(/new/g)].map(({ index }) => document.positionAt(index));
  assert.ok(expected.length > 5);
  assert.deepEqual((await session.pushed("a.js")).map((found) => found.range.start), expected);
});
