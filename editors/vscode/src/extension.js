import { homedir } from "node:os";
import { commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findBinary } from "./find-binary.js";

const LANGUAGES = ["javascript", "javascriptreact", "typescript", "typescriptreact", "vue", "svelte", "astro"];
const documentSelector = [
  ...LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ scheme, language }))),
  { scheme: "file", pattern: "**/.symlintrc.{json,jsonc}" },
];

/** @type {LanguageClient | undefined} */
let client;
/** Restarts wait for each other, so that there is never a second server. */
let restarts = Promise.resolve();

/** @param {import("vscode").ExtensionContext} context */
export function activate(context) {
  const outputChannel = window.createOutputChannel("symlint", { log: true });
  const restart = () => (restarts = restarts.then(stop).then(() => start(outputChannel)).catch(showFailure));
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("symlint.restart", restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("symlint.path") && restart()),
  );
  return restart();
}

export function deactivate() {
  return restarts.then(stop);
}

/** @param {import("vscode").LogOutputChannel} outputChannel */
async function start(outputChannel) {
  const binary = findBinary({
    configured: workspace.getConfiguration("symlint").get("path", ""),
    folders: (workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
    home: homedir(),
    env: process.env,
  });
  outputChannel.info(`Running ${binary}`);
  // On Windows npm installs a batch file, which only a shell can start.
  const shell = binary.endsWith(".cmd");
  const server = { command: shell ? `"${binary}"` : binary, args: ["--lsp"], options: { shell } };
  // The editor marks syntax errors itself.
  const initializationOptions = { syntaxErrors: false };
  client = new LanguageClient("symlint", "symlint", server, { documentSelector, outputChannel, initializationOptions });
  await client.start();
}

async function stop() {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) await stopping.dispose();
}

/** @param {unknown} failure */
function showFailure(failure) {
  void window.showErrorMessage(failure instanceof Error ? failure.message : String(failure));
}
