// What the JavaScript layer stands between: the addon in src/, and a host.

export interface Addon {
  rules(): RuleDescription[];
  /**
   * Throws on invalid settings, on a broken config or baseline, and on a panic.
   * @param path Absolute.
   * @param config A {@link Config} as JSON.
   * @param cutsBlocks Whether the host passes one script block of a component in place of the whole file.
   * @param isRepeat Whether the text is a script that has been reported on as part of its component.
   */
  lint(path: string, text: string, config: string, cutsBlocks: boolean, isRepeat?: boolean): Finding[];
  /** What the lints since the last call found wrong with the project, such as a tsconfig that cannot be loaded. */
  takeNotices(): string[];
  /** Has imported files, configs and baselines checked against the disk on their next use. */
  refresh(): void;
  /** Runs the command line and returns its exit code. */
  main(args: string[]): number;
}

export interface RuleDescription {
  name: string;
  category: "correctness" | "suspicious" | "pedantic";
  description: string;
  hasFixes: boolean;
  hasSuggestions: boolean;
  /** All are boolean. */
  options: { name: string; description: string }[];
}

export interface Config {
  /** The options of each rule that is on. */
  rules: Record<string, object>;
  settings: unknown;
  cwd: string;
  /** The file on disk, which decides the config. A processor's code block has another path. */
  file: string;
}

/** Offsets are indices into the text. */
export interface Finding {
  /** Absent when the message says why the file could not be linted. */
  rule?: string;
  message: string;
  start: number;
  end: number;
  fix?: { isSafe: boolean; title: string; edits: Edit[] };
}

export interface Edit {
  range: [number, number];
  text: string;
}

interface Position {
  line: number;
  column: number;
}

/** What both hosts give a rule, as far as it is used here. */
export interface Context {
  cwd: string;
  filename: string;
  physicalFilename: string;
  options: readonly object[];
  settings: { symlint?: unknown };
  sourceCode: { text: string; getLocFromIndex(index: number): Position };
  report(problem: {
    message: string;
    loc: { start: Position; end: Position };
    fix?: () => Edit[];
    suggest?: { desc: string; fix: () => Edit[] }[];
  }): void;
}
