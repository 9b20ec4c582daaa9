// An application with its types installed, beside the tools that also read those types.

import { join } from "node:path";

import ts from "typescript";

import { copyProject, writeFiles } from "../files.js";
import { measure, run } from "../process.js";
import { comparison, count } from "../report.js";
import { LINTED, TYPE_CHECKED, contenders, platformFile } from "../tools.js";

const ROUNDS = 3;
const TYPE_AWARE_RULE = "restrict-template-expressions";

/** @param {import("../run.js").Setup} setup */
export default function application(setup) {
  const { start, symlint, oxlint, tsc } = contenders(setup);
  const cwd = join(setup.scratch, "application");
  copyProject(setup.inputs.application(), cwd);
  writeFiles(cwd, { "tsconfig.json": configForTypeScript7(cwd), "oxlint.json": "{}" });
  process.env.OXLINT_TSGOLINT_PATH = platformFile("@oxlint-tsgolint", "tsgolint");

  const oneRule = ["--disable-nested-config", "-c", "oxlint.json", "-A", "all", "-D", `typescript/${TYPE_AWARE_RULE}`];
  const jobs = [
    { name: symlint.name, command: [...symlint.command, "-f", "json", "."], statuses: LINTED },
    { name: `${oxlint.name} \`--type-aware\`, one rule`, command: [...oxlint.command, "--type-aware", ...oneRule, "-f", "json", "."], statuses: LINTED },
    { name: tsc.name, command: [...tsc.command, "--noEmit", "--extendedDiagnostics"], statuses: TYPE_CHECKED },
  ].map((job) => Object.assign(job, { cwd }));

  // A peer that stops at the config would look fast.
  const [ours, linted, checked] = jobs.map((job) => run(job.command, job).stdout);
  if (!linted.includes(TYPE_AWARE_RULE)) throw new Error(`oxlint's rule found nothing, so it may not have run\n${linted.slice(0, 2000)}`);
  if (!/^Check time/m.test(checked)) throw new Error(`tsc checked no types\n${checked.slice(0, 2000)}`);
  return comparison(`${count(JSON.parse(ours).number_of_files)} files, ${start}`, measure(jobs, ROUNDS));
}

/**
 * TypeScript 7 checks nothing if a config has `baseUrl`, or names `types` that are not installed.
 *
 * @param {string} folder
 */
function configForTypeScript7(folder) {
  const path = join(folder, "tsconfig.json");
  const { config, error } = ts.readConfigFile(path, (name) => ts.sys.readFile(name));
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, " "));
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler };
  /** @param {string} name */
  const isInstalled = (name) => ts.resolveTypeReferenceDirective(name, path, options, ts.sys).resolvedTypeReferenceDirective;
  const types = config.compilerOptions?.types?.filter(isInstalled);
  return JSON.stringify({ ...config, compilerOptions: { ...config.compilerOptions, baseUrl: undefined, types } });
}
