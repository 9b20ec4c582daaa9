// A TypeScript project as `tsc` sees it, before and after edits.

import { join, relative } from "node:path";

import ts from "typescript";

const TEST = /\.(test|spec)(-d)?\.|(^|\/)(__)?(tests?|mocks|fixtures|e2e)(__)?\//;

export class Project {
  #config;
  #program;

  /** @param {string} root The folder of its tsconfig.json. */
  constructor(root) {
    /** @type {ts.ParseConfigFileHost} */
    const host = {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic(it) {
        throw new Error(ts.flattenDiagnosticMessageText(it.messageText, " "));
      },
    };
    const config = ts.getParsedCommandLineOfConfigFile(join(root, "tsconfig.json"), { noEmit: true, skipLibCheck: true }, host);
    if (!config) throw new Error(`cannot load the tsconfig.json of ${root}`);
    this.#config = config;
    this.#program = ts.createProgram(config.fileNames, config.options);
    this.checker = this.#program.getTypeChecker();
    const own = config.fileNames.filter((it) => it.startsWith(root) && /\.[cm]?tsx?$/.test(it) && !TEST.test(relative(root, it)));
    /** Its TypeScript files, without tests and declarations. */
    this.files = own.flatMap((it) => this.#program.getSourceFile(it) ?? []).filter((it) => !it.isDeclarationFile);
  }

  /**
   * The type errors of each file, if it had this text.
   *
   * @param {Map<string, string>} texts
   */
  errorsWith(texts) {
    const { fileNames, options } = this.#config;
    const host = ts.createCompilerHost(options);
    host.getSourceFile = (name, version) => {
      const text = texts.get(name);
      return text === undefined ? this.#program.getSourceFile(name) : ts.createSourceFile(name, text, version);
    };
    const program = ts.createProgram(fileNames, options, host);
    return new Map([...texts.keys()].map((name) => [name, program.getSemanticDiagnostics(program.getSourceFile(name))]));
  }
}
