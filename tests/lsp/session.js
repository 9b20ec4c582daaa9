// Drives `symlint --lsp` through Microsoft's protocol client.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import * as lsp from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { binary, scratch, write } from "../support.js";

/** A client that says it watches files, so the server learns of changes only from messages. */
export const WATCHING = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source"] } } } },
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
};
export const PULLING = {
  textDocument: { ...WATCHING.textDocument, diagnostic: {} },
  workspace: { ...WATCHING.workspace, diagnostics: { refreshSupport: true } },
};

/** Two files without findings, until `keys.js` loses its export. */
export const IMPORT_PAIR = {
  "keys.js": 'export const kOther = Symbol("other");\nexport const kState = Symbol("state");\n',
  "use.js": 'import * as keys from "./keys.js";\nexport const read = (box) => box[keys.kState];\n',
};
export const KEYS_WITHOUT_EXPORT = IMPORT_PAIR["keys.js"].replace("export const kState", "const kState");
export const WRAPPER = "new Symbol();\n";

/** Waits for `read()` to give `expected`, and fails with the difference if it never does. */
export async function eventually(read, expected) {
  const deadline = Date.now() + 20_000;
  while (!isDeepStrictEqual(read(), expected) && Date.now() < deadline) await sleep(5);
  assert.deepEqual(read(), expected);
}

export const range = (line, character, endLine = line, endCharacter = character) =>
  lsp.Range.create(line, character, endLine, endCharacter);

/** Each diagnostic as `line:rule`, with lines from 0. */
export const brief = (diagnostics) => diagnostics?.map((found) => `${found.range.start.line}:${found.code.value ?? found.code}`);

export async function start(t, { files, root = scratch(t, files), capabilities = WATCHING, ...options } = {}) {
  const session = new Session(root, options);
  t.after(() => session.process.kill());
  const workspaceFolders = (options.folders ?? ["."]).map((name) => ({ name, uri: session.uri(name) }));
  const { clientInfo, initializationOptions } = options;
  const params = { processId: process.pid, clientInfo, initializationOptions, rootUri: null, capabilities, workspaceFolders };
  session.offered = (await session.connection.sendRequest(lsp.InitializeRequest.type, params)).capabilities;
  await session.connection.sendNotification(lsp.InitializedNotification.type, {});
  return session;
}

class Session {
  publications = [];
  shownMessages = [];
  registrations = [];
  refreshes = 0;
  documents = new Map();

  constructor(root, { args = [], env, refusesRegistration }) {
    this.root = root;
    this.process = spawn(binary, ["--lsp", ...args], { cwd: root, env: { ...process.env, ...env } });
    this.process.stderr.resume();
    this.connection = lsp.createProtocolConnection(this.process.stdout, this.process.stdin);
    this.exited = once(this.process, "close").finally(() => this.connection.dispose());
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => this.publications.push(params));
    this.connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) => this.shownMessages.push(message));
    this.connection.onRequest(lsp.DiagnosticRefreshRequest.type, () => void this.refreshes++);
    this.connection.onRequest(lsp.RegistrationRequest.type, ({ registrations }) => {
      if (refusesRegistration) throw new Error("refused");
      this.registrations.push(...registrations);
    });
    this.connection.listen();
  }

  /** `name` is a path in the project, or already a URI. */
  uri(name) {
    return /^[a-z]+:/.test(name) ? name : pathToFileURL(path.join(this.root, name)).href;
  }

  identify(name) {
    return { textDocument: { uri: this.uri(name) } };
  }

  open(name, text = fs.readFileSync(path.join(this.root, name), "utf8"), languageId = "plaintext") {
    const textDocument = { uri: this.uri(name), languageId, version: 1, text };
    this.documents.set(name, TextDocument.create(textDocument.uri, languageId, 1, text));
    return this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
  }

  change(name, ...contentChanges) {
    const document = this.documents.get(name);
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    return this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, { textDocument, contentChanges });
  }

  close(name) {
    return this.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, this.identify(name));
  }

  /** Writes the file, or deletes it when there is no text, and says so as a file watcher would. */
  changeOnDisk(name, text) {
    if (text === undefined) fs.rmSync(path.join(this.root, name));
    else write(this.root, { [name]: text });
    const type = text === undefined ? lsp.FileChangeType.Deleted : lsp.FileChangeType.Changed;
    const changes = [{ uri: this.uri(name), type }];
    return this.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
  }

  latest(name) {
    return this.publications.findLast(({ uri }) => uri === this.uri(name));
  }

  /** The diagnostics pushed for the document's current version. */
  async pushed(name) {
    await eventually(() => this.latest(name)?.version, this.documents.get(name).version);
    return this.latest(name).diagnostics;
  }

  /** Waits until the diagnostics pushed last are the `expected` ones, in the form of `brief`. */
  shows(name, expected) {
    return eventually(() => brief(this.latest(name)?.diagnostics), expected);
  }

  async pull(name) {
    return (await this.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, this.identify(name))).items;
  }

  hover(name, line, character) {
    return this.connection.sendRequest(lsp.HoverRequest.type, { ...this.identify(name), position: { line, character } });
  }

  actions(name, { where = range(0, 0, 1e6, 0), ...context } = {}) {
    const params = { ...this.identify(name), range: where, context: { diagnostics: [], ...context } };
    return this.connection.sendRequest(lsp.CodeActionRequest.type, params);
  }

  /** Applies a code action as an editor would, and gives the new text. */
  async apply(name, action) {
    const text = TextDocument.applyEdits(this.documents.get(name), action.edit.changes[this.uri(name)]);
    await this.change(name, { text });
    return text;
  }
}
