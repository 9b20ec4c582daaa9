// A language client that types into one file and times the answers.

import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";

/** Gives each server exactly one finding, so that every answer can be checked against its edit. */
const MISTAKE = "new Symbol(); debugger;";

export class Editor {
  #server;
  #connection;
  #uri = "";
  #version = 1;
  /** The last line holds the typing. */
  #textBeforeTyping = "";
  #typedLine = 0;
  #typedLength = 0;
  #sendsWholeText = false;
  /** @type {(diagnostics: lsp.Diagnostic[]) => void} */
  #onDiagnostics = () => {};

  /**
   * @param {string[]} command
   * @param {string} root
   */
  constructor([program, ...rest], root) {
    this.#server = spawn(program, [...rest, "--lsp"], { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
    this.#server.on("exit", (code, signal) => {
      if (!this.#server.killed) throw new Error(`${[program, ...rest].join(" ")} ended early: ${code ?? signal}`);
    });
    this.#connection = lsp.createProtocolConnection(this.#server.stdout, this.#server.stdin);
    this.#connection.onRequest(lsp.RegistrationRequest.type, () => {});
    this.#connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
      if (uri === this.#uri) this.#onDiagnostics(diagnostics);
    });
    this.#connection.listen();
  }

  /**
   * @param {string} root
   * @param {string} edited
   * @param {string[]} others
   */
  async open(root, edited, others) {
    const rootUri = pathToFileURL(root).href;
    const { capabilities } = await this.#connection.sendRequest(lsp.InitializeRequest.type, {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ name: "project", uri: rootUri }],
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    const sync = capabilities.textDocumentSync;
    this.#sendsWholeText = (typeof sync === "object" ? sync.change : sync) === lsp.TextDocumentSyncKind.Full;
    await this.#connection.sendNotification(lsp.InitializedNotification.type, {});

    for (const file of [...others, edited]) {
      this.#uri = pathToFileURL(file).href;
      this.#textBeforeTyping = `${fs.readFileSync(file, "utf8")}\n`;
      const languageId = file.endsWith("ts") ? "typescript" : "javascript";
      const textDocument = { uri: this.#uri, languageId, version: 1, text: this.#textBeforeTyping };
      const answered = new Promise((resolve) => (this.#onDiagnostics = resolve));
      await this.#connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
      await answered;
    }
    this.#typedLine = this.#textBeforeTyping.split("\n").length - 1;
  }

  /** Types a line that was never there before, and gives the milliseconds until its diagnostics arrive. */
  async edit() {
    const version = ++this.#version;
    const isMistaken = version % 2 === 0;
    const text = `export const kTyped${version} = Symbol.for("typed ${version}"); ${isMistaken ? MISTAKE : ""}`;
    const range = lsp.Range.create(this.#typedLine, 0, this.#typedLine, this.#typedLength);
    this.#typedLength = text.length;
    const answered = new Promise((resolve) => {
      this.#onDiagnostics = (diagnostics) => {
        const isMarked = diagnostics.some((found) => found.range.start.line === this.#typedLine);
        if (isMarked === isMistaken) resolve(undefined);
      };
    });
    const started = performance.now();
    await this.#connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument: { uri: this.#uri, version },
      contentChanges: [this.#sendsWholeText ? { text: this.#textBeforeTyping + text } : { range, text }],
    });
    await answered;
    return performance.now() - started;
  }

  residentMebibytes() {
    return Number(execFileSync("ps", ["-o", "rss=", "-p", String(this.#server.pid)], { encoding: "utf8" })) / 1024;
  }

  close() {
    this.#connection.dispose();
    this.#server.kill();
  }
}
