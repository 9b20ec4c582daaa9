// Enough of VS Code's API for the real language client to run, with one folder and one visible document.

import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Range } from "vscode-languageserver-protocol";
import { CancellationTokenSource, Emitter } from "vscode-languageserver-protocol/node";

/** Can be called, constructed or extended, and does nothing. */
function inert() {
  if (!new.target) return { dispose() {} };
}

function withInertRest(members) {
  return new Proxy(members, { get: (target, key) => (key === "then" || key in target ? target[key] : inert) });
}

class Uri {
  static file = (fsPath) => new Uri(fsPath);
  static parse = (text) => new Uri(fileURLToPath(text));
  scheme = "file";

  constructor(fsPath) {
    this.fsPath = fsPath;
  }

  toString() {
    return pathToFileURL(this.fsPath).href;
  }
}

export function standIn({ root, name, text }) {
  const settings = {};
  const settingListeners = [];
  const editor = {
    text,
    diagnostics: undefined,
    errors: [],
    commands: new Map(),
    configure(binary) {
      settings.path = binary;
      const change = { affectsConfiguration: (key) => key === "symlint.path" };
      return Promise.all(settingListeners.map((listener) => listener(change)));
    },
  };
  const document = { uri: new Uri(path.join(root, name)), languageId: "javascript", version: 1, getText: () => editor.text };
  editor.api = withInertRest({
    version: "1.91.0",
    env: { appName: "stand-in", language: "en" },
    Uri,
    CodeActionKind: { Empty: { append: () => editor.api.CodeActionKind.Empty } },
    CancellationTokenSource,
    Disposable: { from: (...parts) => ({ dispose: () => parts.forEach((part) => part.dispose()) }) },
    EventEmitter: Emitter,
    Range: function (...numbers) {
      return Range.create(...numbers);
    },
    Diagnostic: function (range) {
      this.range = range;
    },
    commands: { registerCommand: (id, run) => editor.commands.set(id, run) },
    languages: withInertRest({
      match: (selector, { uri, languageId }) => Number(selector.some((it) => it.scheme === uri.scheme && it.language === languageId)),
      createDiagnosticCollection: () => withInertRest({ set: (_, diagnostics) => (editor.diagnostics = diagnostics) }),
    }),
    window: withInertRest({
      activeTextEditor: { document },
      visibleTextEditors: [{ document }],
      tabGroups: withInertRest({ all: [] }),
      createOutputChannel: () => withInertRest({ error: (message) => editor.errors.push(message) }),
      showErrorMessage: async (message) => editor.errors.push(message),
    }),
    workspace: withInertRest({
      rootPath: root,
      workspaceFolders: [{ name: "project", uri: new Uri(root) }],
      textDocuments: [document],
      notebookDocuments: [],
      createFileSystemWatcher: () => withInertRest({}),
      getConfiguration: () => ({ get: (key, fallback) => settings[key] ?? fallback }),
      onDidChangeConfiguration(listener) {
        settingListeners.push(listener);
        return { dispose: () => settingListeners.splice(settingListeners.indexOf(listener), 1) };
      },
    }),
  });
  return editor;
}
