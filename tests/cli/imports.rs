use crate::project::*;

const KEYS: (&str, &str) = ("src/keys.ts", "export const id = Symbol();");
const MAIN: (&str, &str) = ("src/main.ts", "import { id } from '@/keys';\nexport const label = `${id}`;");
const FOUND: [&str; 1] = ["src/main.ts:2 error no-symbol-coercion"];

#[test]
fn an_alias_is_a_start_a_pattern_or_exact() {
    for alias in
        [r#""@": "./src""#, r#""@/": "./src/""#, r#""@/*": ["./none/*", "./src/*"]"#, r#""@/keys$": "./src/keys.ts""#]
    {
        let base = format!(r#"{{"settings": {{"alias": {{{alias}}}}}}}"#);
        let project = Project::new(&[KEYS, MAIN, ("config/base.json", &base)]);
        assert_eq!(project.findings(""), [""; 0]);
        project.write(".symlintrc.json", r#"{"extends": ["./config/base.json"]}"#);
        assert_eq!(project.findings(""), FOUND, "{alias}");
    }
}

#[test]
fn an_alias_can_name_a_package_and_leaves_packages_alone() {
    let project = Project::new(&[
        (".symlintrc.json", r#"{"settings": {"alias": {"@/keys": "outer", "inner": "./nowhere.js"}}}"#),
        ("nowhere.js", "export const id = 'id';"),
        ("node_modules/outer/index.js", "export { id } from 'inner';"),
        ("node_modules/inner/index.js", KEYS.1),
        MAIN,
    ]);
    assert_eq!(project.findings(""), FOUND);
}

#[test]
fn a_tsconfig_that_nothing_refers_to_can_be_named() {
    let paths = r#"{"compilerOptions": {"paths": {"@/*": ["./src/*"]}}}"#;
    let project = Project::new(&[KEYS, MAIN, ("tsconfig.json", "{}"), ("tsconfig.web.json", paths)]);
    assert_eq!(project.findings(""), [""; 0]);
    project.write(".symlintrc.json", r#"{"settings": {"tsconfig": "tsconfig.web.json"}}"#);
    assert_eq!(project.findings(""), FOUND);
}

#[test]
fn a_tsconfig_that_cannot_be_loaded_gets_one_notice() {
    let cases = [
        (r#"{"compilerOptions": {"#, "it is not valid JSON"),
        ("[]", "it is not a JSON object"),
        (r#"{"extends": "@house/base"}"#, r#"it extends "@house/base", which is not installed"#),
        (r#"{"extends": "./tsconfig.json"}"#, r#"extending "./tsconfig.json" is circular"#),
        (r#"{"references": [{"path": "./gone"}]}"#, r#"it refers to "./gone", which does not exist"#),
    ];
    for (tsconfig, cause) in cases {
        let output = Project::new(&[KEYS, MAIN, ("tsconfig.json", tsconfig)]).run("");
        assert_eq!((output.code, output.stderr.lines().count()), (0, 1), "{}", output.stderr);
        assert!(
            output.stderr.contains(&format!("`tsconfig.json` cannot be fully loaded: {cause}")),
            "{}",
            output.stderr
        );
    }
    let output = Project::new(&[KEYS, (".symlintrc.json", r#"{"settings": {"tsconfig": "gone.json"}}"#)]).run("");
    assert!(output.stderr.contains("`gone.json` cannot be fully loaded"), "{}", output.stderr);
}

#[test]
fn verbose_lists_the_imports_that_name_nothing() {
    let others = "import 'node:fs'; import 'path'; import './style.css'; import 'virtual:routes'; require('./gone');";
    let project = Project::new(&[MAIN, ("a.js", others), ("style.css", "")]);
    assert_eq!(project.run("").stderr, "");
    let expected = [
        r#"note: `a.js` imports "./gone", which was not found"#,
        r#"note: `src/main.ts` imports "@/keys", which was not found"#,
    ];
    assert_eq!(Vec::from_iter(project.run("--verbose").stderr.lines()), expected);
}
