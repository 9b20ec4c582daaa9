//! `--with-importers`, `--staged` and `--changed`.

use crate::project::*;

const KEYS: &str = "exports.kA = Symbol('a');\nexports.kB = Symbol('b');\n";
const FEWER_KEYS: &str = "exports.kA = Symbol('a');\n";
const USE: &str = "const { kB } = require('./keys');\nexports.read = (box) => box[kB];\n";
const BROKEN_USE: [&str; 1] = ["lib/use.js:2 error no-undefined-key"];

/// Every file that is linted shows in the report.
fn marked(code: &str) -> String {
    format!("{code}\nnew Symbol();")
}

fn committed() -> Project {
    let project = Project::new(&[("lib/keys.js", KEYS), ("lib/use.js", USE), ("other.js", WARNING)]);
    project.commit();
    project
}

#[test]
fn a_deleted_export_is_reported_in_its_importer_and_other_files_are_not() {
    let project = committed();
    project.write("lib/keys.js", FEWER_KEYS);
    assert!(project.findings("lib/keys.js").is_empty());
    assert!(project.findings("--staged").is_empty());
    assert_eq!(project.findings("--with-importers lib/keys.js"), BROKEN_USE);
    assert_eq!(project.findings("--changed"), BROKEN_USE);
    project.git("add lib/keys.js");
    assert_eq!(project.findings("--staged"), BROKEN_USE);
}

#[test]
fn every_way_of_importing_counts() {
    let importers = [
        ("alias.ts", "import { k } from '@/keys';"),
        ("component.vue", "<script setup>import './src/keys';new Symbol()</script>"),
        ("dynamic.js", "async () => await import(`./src/keys.ts`);"),
        ("equals.cts", "import keys = require('./src/keys.js');"),
        ("inline-jsdoc.js", "/** @type {import('./src/keys').K} */ let a;"),
        ("jsdoc.js", "/** @import { K } from './src/keys' */"),
        ("nested.cjs", "function f() { return require('./src/keys').k; }"),
        ("type.ts", "let a: import('./src/keys').K;"),
    ];
    let project = Project::new(&[
        ("tsconfig.json", r#"{"compilerOptions": {"paths": {"@/*": ["./src/*"]}}}"#),
        ("src/keys.ts", "export const k = Symbol();"),
        ("mentions.js", &marked("// import './src/keys';\nload('./src/keys');")),
        ("unparsable.js", "("),
    ]);
    importers.iter().for_each(|(name, code)| project.write(name, marked(code)));
    assert_eq!(project.files("--with-importers src/keys.ts"), importers.map(|(name, _)| name));
}

#[test]
fn importers_are_followed_through_re_exports_and_no_further() {
    for (middle, passes_on) in [
        ("export * from './keys'; export * from './far';", true),
        ("export { k as other } from './keys';", true),
        ("import { k } from './keys'; export { k };", true),
        ("import * as keys from './keys'; const { k } = keys; export const table = Object.freeze({ k });", true),
        ("import keys from './keys'; export default keys as object;", true),
        ("import type { K } from './keys'; export type Key = K;", true),
        ("import keys = require('./keys'); export = keys;", true),
        ("module.exports = { ...require('./keys') };", true),
        ("const api = (module.exports = {}); exports.k = require('./keys').k;", true),
        ("const api = {}; api.keys = require('./keys'); module.exports = api;", true),
        ("Object.assign(exports, require('./keys'));", true),
        ("import { k } from './keys'; export const read = (box) => box[k];", false),
        ("const { k } = require('./keys'); module.exports = { [k]: 1 };", false),
    ] {
        let far = marked("import './middle';");
        let project = Project::new(&[("keys.ts", CLEAN), ("middle.ts", middle), ("far.ts", &far)]);
        assert_eq!(project.files("--with-importers keys.ts") == ["far.ts"], passes_on, "{middle}");
    }
}

#[test]
fn an_ignored_file_passes_changes_on_and_is_not_reported() {
    let project = Project::new(&[
        (".symlintrc.json", r#"{"ignorePatterns": ["generated/"]}"#),
        ("generated/keys.js", WARNING),
        ("generated/index.js", &marked("export * from './keys.js';")),
        ("use.js", &marked("import './generated/index.js';")),
    ]);
    assert_eq!(project.files("--force-exclude --with-importers generated/keys.js"), ["use.js"]);
}

#[test]
fn importers_are_found_outside_the_working_directory() {
    let project = committed();
    project.write("app/main.js", marked("require('../lib/keys');"));
    project.commit();
    project.write("lib/keys.js", FEWER_KEYS);
    project.write("other.js", ERROR);
    project.git("add --all");
    for args in ["--staged", "--with-importers keys.js"] {
        assert_eq!(project.run_in("lib", &format!("-f json {args}")).files(), ["../app/main.js", "use.js"]);
    }
    assert_eq!(project.run_in("app", "-f json --staged").files(), ["main.js"]);
    assert_eq!(project.files("--staged app"), ["app/main.js"]);
    let from_afar = Project::new(&[]).command("-f json --with-importers").arg(project.path("lib/keys.js")).run();
    assert_eq!(from_afar.files().len(), 2);
}

#[test]
fn the_importers_of_deleted_and_renamed_files_count() {
    let project = committed();
    project.write("lib/keys/index.js", FEWER_KEYS);
    project.write("tsconfig.json", r#"{"compilerOptions": {"paths": {"@/*": ["./src/*"]}}}"#);
    project.write("src/old/index.ts", CLEAN);
    project.write("src/barrel.ts", "export * from '@/old';");
    project.write("src/main.ts", marked("import './barrel.js';"));
    project.commit();

    project.git("rm lib/keys.js");
    for args in ["--staged", "--changed", "--with-importers lib/keys.js"] {
        assert_eq!(project.findings(args), BROKEN_USE, "{args}");
    }
    project.commit();
    project.git("mv src/old src/new");
    assert_eq!(project.files("--staged"), ["src/main.ts"]);
    let unused = project.run("--with-importers typo.js");
    assert!(unused.stderr.contains("`typo.js` does not exist, and nothing imports it"), "{}", unused.stderr);
}

#[test]
fn fixes_stay_out_of_files_that_were_not_changed() {
    let importer = format!("import './é \"keys\".js';\n{WARNING}");
    let project = Project::new(&[("use.js", &importer)]);
    project.commit();
    project.write("é \"keys\".js", WARNING);
    project.git("add --all");
    assert_eq!(project.files("--staged --fix"), ["use.js"]);
    assert_eq!([project.read("é \"keys\".js"), project.read("use.js")], [WARNING_FIXED, &importer]);
    assert!(project.run("--staged").stderr.contains("with changes that are not staged"));
}

#[test]
fn changed_counts_from_the_merge_base_and_includes_untracked_files() {
    let project = committed();
    project.git("switch --create topic");
    project.write("lib/keys.js", FEWER_KEYS);
    project.commit();
    project.git("switch main");
    project.write("other.js", ERROR);
    project.commit();
    project.git("switch topic");
    project.write("new.js", WARNING);
    for args in ["--changed", "--changed main", "--changed=HEAD~1"] {
        assert_eq!(project.files(args), ["lib/use.js", "new.js"], "{args}");
    }
    assert_eq!(project.files("--changed HEAD"), ["new.js"]);
}

#[test]
fn git_without_commits_works_and_its_failures_are_explained() {
    let project = Project::new(&[("a.js", WARNING), ("b.js", WARNING)]);
    project.run("--staged").assert_refused("need a git repository");
    project.git("init");
    project.git("add a.js");
    assert_eq!(project.files("--staged"), ["a.js"]);
    assert_eq!(project.files("--changed"), ["a.js", "b.js"]);
    project.commit();
    project.run("--changed nowhere").assert_refused("`nowhere` is not a commit");
    project.run("--changed=--output=lost").assert_refused("is not a commit");
    project.command("--staged").env("PATH", project.path("empty")).run().assert_refused("git cannot be started");
    project.git("checkout --orphan apart");
    project.git("commit --message=Apart");
    project.run("--changed main").assert_refused("share no commit");
}
