// The module is the plugin: `import symlint from "symlint"` and `require("symlint")` give the same object.

export const meta: { name: string; version: string; namespace: string };

/** By name, without `symlint/`. */
export const rules: Record<string, Rule>;

/** Flat configs for ESLint. */
export const configs: {
  /** The `correctness` rules as errors and the `suspicious` rules as warnings, like the command line. */
  recommended: Config;
  /** Also the `pedantic` rules, as warnings. */
  all: Config;
};

/** The value of `settings.symlint` in a host's config. */
export interface Settings {
  /**
   * Take the rules that are off, options, overrides, ignore patterns, settings and the baseline from the nearest
   * `.symlintrc.json`, or from the config at this path.
   */
  config?: boolean | string;
  /** Properties of `Symbol` that exist at run time besides the standard ones. */
  knownSymbols?: string[];
  /** Run every rule in tests and fixtures, and not only those that are mistakes there too. */
  allRulesInTests?: boolean;
  /** A bundler's aliases: for each start of an import, a path from the working directory or a package. */
  alias?: Record<string, string | string[]>;
  /** Paths of tsconfigs that are asked before the nearest one whether they include a file. */
  tsconfig?: string | string[];
}

export interface Config {
  name: string;
  plugins: { symlint: { meta: typeof meta; rules: typeof rules } };
  rules: Record<string, "error" | "warn">;
}

export interface Rule {
  meta: {
    type: "problem" | "suggestion";
    docs: { description: string; recommended: boolean };
    fixable?: "code";
    hasSuggestions: boolean;
    schema: object[];
  };
  /** Called by ESLint. */
  create(context: unknown): { Program(): void };
  /** Called by oxlint. */
  createOnce(context: unknown): { before(): boolean; Program(): void };
}
