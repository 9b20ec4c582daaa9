// Each CI format, read back by a parser that was written elsewhere.

import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { NEEDS_NEOVIM, binary, nodeTool, pythonTool, read, repository, run, scratch, write } from "../support.js";

const ESCAPE = "\x1b";
const NAME = `a&b <c> "d" 100%0A, e::f\n${ESCAPE}[31m é#?.js`;
const KEY = String.raw`&<%0A,::]]>{0}[a](1)${ESCAPE}[31m`;
const BEFORE = `/* é😀 */ export const o = { ["${KEY}"]: 1, `;
const HOSTILE = { [NAME]: `\r\n${BEFORE}["${KEY}"]: 2 };\r\n`, "warned.js": "export const s = new Symbol();\n" };

/** As a format without a way to hold control characters spells them. */
const spelt = (text) => text.replaceAll(ESCAPE, String.raw`\u{1b}`);

function report(root, format, { env, status = 1 } = {}) {
  const { stdout } = run(root, [binary, "-f", format], { env, status });
  assert.ok(!stdout.includes(ESCAPE), "a terminal escape is printed as it is");
  return stdout;
}

/** The hostile project, and its first diagnostic according to `-f json`. */
function hostile(t) {
  const root = scratch(t, HOSTILE);
  const [{ message, help, code, labels }] = JSON.parse(report(root, "json")).diagnostics;
  assert.equal(code, "symlint(no-duplicate-computed-key)");
  assert.ok(message.includes("&<%0A,::]]>{0}[a](1)"), message);
  const { offset, length } = labels[0].span;
  const bytes = Buffer.from(HOSTILE[NAME]);
  const [before, through] = [offset, offset + length].map((end) => bytes.toString("utf8", 2, end));
  const columns = (count) => [count(before) + 1, count(through) + 1];
  const characters = columns((text) => Array.from(text).length);
  return { root, message, help, code, characters, utf16: columns((text) => text.length) };
}

function readXml(format, input) {
  const command = [pythonTool("python"), "tests/ci/read_xml.py", format];
  return JSON.parse(run(repository, command, { input, status: 0 }).stdout);
}

function sarif(t, root, options) {
  const text = report(root, "sarif", options);
  const schema = nodeTool("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const command = [pythonTool("check-jsonschema"), "--schemafile", schema, "--regex-variant", "nonunicode", "log.json"];
  run(scratch(t, { "log.json": text }), command, { status: 0 });
  return JSON.parse(text).runs[0];
}

test("github: a line is what GitHub's own toolkit prints for the same annotation", (t) => {
  const { root, message, help, code, characters } = hostile(t);
  const [error, warning, ...rest] = report(root, "github").split("\n");
  assert.deepEqual(rest, [""]);
  assert.match(warning, /^::warning title=symlint\(no-symbol-wrapper\),file=warned\.js,line=1,/);

  const text = decodeURIComponent(error.slice(error.indexOf("::", 2) + 2));
  assert.ok(text.startsWith(spelt(`${NAME}:2:${characters[0]}: ${message}\n${NAME}:2:`)), text);
  assert.ok(text.endsWith(spelt(`\nhelp: ${help}`)), text);

  const [startColumn, endColumn] = characters;
  const place = { title: code, file: spelt(NAME), startLine: 2, endLine: 2, startColumn, endColumn };
  const script = `import { error } from "@actions/core"; error(...${JSON.stringify([text, place])});`;
  assert.equal(`${error}\n`, run(repository, ["node", "--input-type=module", "-e", script], { status: 0 }).stdout);
});

test("github: a finding over several lines has no columns", (t) => {
  const root = scratch(t, { "a.js": "export const s = new Symbol(\n);\n" });
  assert.match(report(root, "github", { status: 0 }), /,file=a\.js,line=1,endLine=2::/);
});

test("github is the default under GITHUB_ACTIONS, and -f still wins", (t) => {
  const root = scratch(t, HOSTILE);
  const env = { GITHUB_ACTIONS: "true" };
  assert.equal(run(root, [binary], { env, status: 1 }).stdout, report(root, "github"));
  assert.equal(report(root, "unix", { env }), report(root, "unix"));
  assert.doesNotMatch(run(root, [binary], { env: { GITHUB_ACTIONS: "false" } }).stdout, /^::error/m);
});

test("gitlab: every issue has the fields that GitLab requires", (t) => {
  const { root, message, code } = hostile(t);
  const [{ fingerprint, ...issue }, warning] = JSON.parse(report(root, "gitlab"));
  const location = { path: NAME, lines: { begin: 2, end: 2 } };
  assert.deepEqual(issue, { description: message, check_name: code, severity: "major", location });
  assert.match(fingerprint, /^[0-9a-f]{32}$/);
  assert.equal(warning.severity, "minor");
});

test("fingerprints are distinct, and survive moved lines, indentation and line ends", (t) => {
  const line = "use(new Symbol());";
  const root = scratch(t, { "a.js": `${line}\n${line}\n`, "b.js": line });
  const gitlab = () => JSON.parse(report(root, "gitlab", { status: 0 })).map((issue) => issue.fingerprint);
  const before = gitlab();
  assert.equal(new Set(before).size, 3);
  write(root, { "a.js": `other(new Symbol());\r\n\r\n  ${line}\r\n\t${line}\r\n` });
  assert.deepEqual(gitlab().slice(1), before);
  const { results } = sarif(t, root, { status: 0 });
  assert.deepEqual(results.map((result) => result.partialFingerprints["symlint/v1"]).slice(1), before);
  // Another value would reopen every finding that users have dismissed.
  assert.equal(before[2], "154fad5176deb545f4a0bf92ce019245");
});

test("sarif: valid, with URIs, UTF-16 columns, related locations and rule help", (t) => {
  const { root, message, code, utf16 } = hostile(t);
  const { tool, columnKind, results } = sarif(t, root);
  const [result] = results;
  const { artifactLocation, region } = result.locations[0].physicalLocation;
  assert.equal(decodeURIComponent(new URL(artifactLocation.uri, "file:///").pathname), `/${NAME}`);
  assert.equal(columnKind, "utf16CodeUnits");
  assert.deepEqual(region, { startLine: 2, startColumn: utf16[0], endLine: 2, endColumn: utf16[1] });
  assert.deepEqual(results.map((it) => it.level), ["error", "warning"]);

  assert.ok(result.message.text.includes(String.raw`{{0}}\[a\](1)`), "neither a placeholder nor a link");
  assert.ok(result.message.text.replaceAll(/\\(.)|([{}])\2/g, "$1$2").startsWith(message));
  assert.ok(result.relatedLocations[0].physicalLocation.region.startColumn < region.startColumn);

  const rule = tool.driver.rules[result.ruleIndex];
  assert.deepEqual([result.ruleId, rule.id], [code, code]);
  assert.match(rule.help.markdown, /## Why it is a bug/);
});

test("sarif: has all that GitHub requires, for codes that are not rules too", (t) => {
  const root = scratch(t, {
    "a.js": "let = = 1;\n",
    "b.js": "const k = Symbol();\nexport const o = { [k]: 1, [k]: 2 };\n// symlint-disable-next-line\n",
    "c.ts": Buffer.alloc(9400, Buffer.from([0x47, 0x40, 0x11, 0x10, ...Array(184).fill(0xff)])),
  });
  const { stdout } = run(root, [binary, "-f", "sarif", "--report-unused-disable-directives"], { status: 1 });
  const [{ tool, results }] = JSON.parse(stdout).runs;
  assert.equal(tool.driver.rules.length, 4);
  for (const { id, shortDescription, fullDescription, help } of tool.driver.rules) {
    for (const { text } of [shortDescription, fullDescription]) assert.match(text, /^.{1,1024}$/, id);
    assert.match(help.text, /\n## /, id);
  }
  for (const { partialFingerprints, message, relatedLocations = [] } of results) {
    assert.match(partialFingerprints.primaryLocationLineHash, /^[0-9a-f]+(:1)?$/);
    const linked = Array.from(message.text.matchAll(/(?<!\\)\]\((\d+)\)/g), ([, id]) => Number(id));
    assert.deepEqual(linked, relatedLocations.map((location) => location.id));
  }
  assert.ok(results[1].relatedLocations.length > 0);
});

test("sarif: GitHub's fingerprint survives moved lines and tells equal lines apart", (t) => {
  const padded = `use(new Symbol());\n// ${"x".repeat(100)}\n`;
  const root = scratch(t, { "a.js": padded + padded });
  const hashes = () => sarif(t, root, { status: 0 }).results.map((it) => it.partialFingerprints.primaryLocationLineHash);
  const before = hashes();
  assert.equal(before[1], before[0].replace(":1", ":2"));
  write(root, { "a.js": `first();\r\n\t${padded}\n${padded}`.replaceAll(";\n", ";\r\n") });
  assert.deepEqual(hashes(), before);
});

test("sarif: applying the fixes gives the text of --fix", (t) => {
  const source = '"😀"; export const a = new Symbol("a"), b = new Symbol("b");';
  const root = scratch(t, { "a.js": source });
  const { results } = sarif(t, root, { status: 0 });
  const replacements = results.flatMap((result) => result.fixes[0].artifactChanges[0].replacements);
  const fixed = replacements.reduceRight(
    (text, { deletedRegion: { startColumn, endColumn }, insertedContent }) =>
      text.slice(0, startColumn - 1) + insertedContent.text + text.slice(endColumn - 1),
    source,
  );
  run(root, [binary, "--fix"], { status: 0 });
  assert.notEqual(fixed, source);
  assert.equal(fixed, read(root, "a.js"));
});

test("paths start at the root of the checkout, also for a cause in another file", (t) => {
  const root = scratch(t, {
    "keys.js": 'export const kState = Symbol("state");\n',
    "app/use.js": 'import { kState } from "../keys.js";\nexport const label = `${kState}`;\n',
  });
  const app = path.join(root, "app");
  const env = { GITHUB_WORKSPACE: root };
  assert.match(report(app, "github", { env }), /,file=app\/use\.js,/);
  assert.equal(JSON.parse(report(app, "gitlab", { env: { CI_PROJECT_DIR: root } }))[0].location.path, "app/use.js");
  const [{ locations, relatedLocations }] = sarif(t, app, { env }).results;
  const uris = [...locations, ...relatedLocations].map((it) => it.physicalLocation.artifactLocation.uri);
  assert.deepEqual(uris, ["app/use.js", "keys.js"]);
});

test("junit: junitparser reads a failed case for each finding", (t) => {
  const { root, message, help, code, characters } = hostile(t);
  const { declared, cases } = readXml("junit", report(root, "junit"));
  assert.deepEqual([...declared, cases.length], [2, 2, 2]);
  const [{ file, name, failures }] = cases;
  assert.deepEqual([file, name], [spelt(NAME), `${code} at 2:${characters[0]}`]);
  assert.deepEqual([failures[0].type, failures[0].message], ["error", spelt(message)]);
  assert.ok(failures[0].text.endsWith(spelt(help)));
});

test("checkstyle: Python's XML parser reads each finding", (t) => {
  const { root, message, code, characters } = hostile(t);
  const [error, warning] = readXml("checkstyle", report(root, "checkstyle"));
  const place = { file: spelt(NAME), line: "2", column: String(characters[0]) };
  assert.deepEqual(error, { ...place, severity: "error", message: spelt(message), source: code });
  assert.deepEqual([warning.file, warning.severity], ["warned.js", "warning"]);
});

test("XML stays well-formed with characters that it cannot hold", (t) => {
  const root = scratch(t, { "\x01\uffff.js": "new Symbol();" });
  const [{ file }] = readXml("checkstyle", report(root, "checkstyle", { status: 0 }));
  assert.equal(file, String.raw`\u{1}\u{ffff}.js`);
});

test("unix: Neovim's quickfix list reads one finding from each line", NEEDS_NEOVIM, (t) => {
  const { root, message, code, characters } = hostile(t);
  write(root, { "errors.txt": report(root, "unix") });
  const list = "map(getqflist(), {_, it -> [bufname(it.bufnr), it.lnum, it.col, trim(it.text)]})";
  const commands = ["cgetfile errors.txt", `call writefile([json_encode(${list})], "list.json")`, "quit"];
  const nvim = ["nvim", "--headless", "--clean", "-n", ...commands.flatMap((command) => ["-c", command])];
  run(root, nvim, { env: { HOME: root }, status: 0 });
  const [error, warning, ...rest] = JSON.parse(read(root, "list.json"));
  const name = spelt(NAME).replace("\n", String.raw`\n`);
  assert.deepEqual(error, [name, 2, characters[0], `${spelt(message)} [Error/${code}]`]);
  assert.deepEqual([warning.slice(0, 3), rest], [["warned.js", 1, 18], []]);
});

test("a clean run gives an empty report that is still valid", (t) => {
  const root = scratch(t, { "a.js": "export {};\n" });
  const clean = (format) => report(root, format, { status: 0 });
  assert.deepEqual([clean("github"), clean("unix"), JSON.parse(clean("gitlab"))], ["", "", []]);
  assert.deepEqual(sarif(t, root, { status: 0 }).results, []);
  assert.deepEqual(readXml("checkstyle", clean("checkstyle")), []);
  assert.deepEqual(readXml("junit", clean("junit")).declared, [1, 0]);
});

test("a file that does not parse is in every report", (t) => {
  const root = scratch(t, { "a.js": "let = = 1;\n" });
  for (const format of ["github", "gitlab", "junit", "checkstyle", "unix"]) {
    assert.match(report(root, format), /syntax-error/, format);
  }
  const { tool, results } = sarif(t, root);
  assert.deepEqual([results[0].ruleId, tool.driver.rules[0].id], ["syntax-error", "syntax-error"]);
});
