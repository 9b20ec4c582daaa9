use serde_json::{Value, json};

use crate::project::*;

const CONFIG: &str = ".symlintrc.json";

fn setting(project: &Project, file: &str, rule: &str) -> Value {
    project.run(&format!("--print-config {file}")).json()["rules"][rule].clone()
}

#[test]
fn the_frozen_config_keeps_its_meaning() {
    let project = Project::new(&[
        (CONFIG, include_str!("frozen/symlintrc.json")),
        ("base.json", r#"{"settings": {"knownSymbols": ["inherited"]}}"#),
        ("known.js", "o[Symbol.custom] = o[Symbol.other] = o[Symbol.inherited] = 1;\no[Symbol.iterater] = 1;"),
        ("writes.js", "export const o = { [Symbol()]: 1 };"),
    ]);
    for name in ["a.test.js", "strict.test.js", "legacy/a.js", "generated/a.js", "a.gen.js", "kept.gen.js"] {
        project.write(name, WARNING);
    }
    let expected = [
        "kept.gen.js:1 error no-symbol-wrapper",
        "known.js:2 error no-undefined-key",
        "legacy/a.js:1 warning no-symbol-wrapper",
        "strict.test.js:1 error no-symbol-wrapper",
        "writes.js:1 error no-transient-symbol",
    ];
    assert_eq!(project.findings(""), expected);
    let rules = &project.run("--print-config").json()["rules"];
    for (rule, severity) in [
        ("no-dropped-symbol", "off"),
        ("no-duplicate-computed-key", "warn"),
        ("no-excess-computed-key", "error"),
        ("no-invalid-symbol-protocol", "off"),
        ("no-lookalike-symbol", "error"),
        ("no-missing-key-brackets", "off"),
        ("no-mistyped-computed-value", "warn"),
        ("no-object-key", "error"),
        ("no-prototype-key", "warn"),
        ("no-shadowed-symbol", "warn"),
    ] {
        assert_eq!(rules[rule].get(0).unwrap_or(&rules[rule]), severity, "{rule}");
    }
}

#[test]
fn the_nearest_config_wins_whole_unless_one_is_named() {
    let project = Project::new(&[
        (CONFIG, r#"{"categories": {"suspicious": "error"}}"#),
        ("a.js", WARNING),
        ("deep/er/b.js", WARNING),
        ("own/.symlintrc.json", ""),
        ("own/c.js", WARNING),
    ]);
    let severities = |output: Output| output.each(|it| it["severity"].clone());
    assert_eq!(severities(project.run("-f json")), ["error", "error", "warning"]);
    assert_eq!(severities(project.run_in("deep/er", "-f json")), ["error"]);
    assert_eq!(severities(project.run("-f json own/c.js")), ["warning"]);
    assert_eq!(severities(project.run("-f json -c own/.symlintrc.json")), ["warning"; 3]);
}

#[test]
fn rules_beat_categories_and_later_files_beat_earlier_ones() {
    let project = Project::new(&[
        (CONFIG, r#"{"extends": ["one.json", "two.json"], "categories": {"correctness": "off"}}"#),
        ("one.json", r#"{"extends": "base.json", "rules": {"no-object-key": 2}}"#),
        ("two.json", r#"{"extends": "base.json", "rules": {"no-object-key": 1, "no-transient-symbol": 1}}"#),
        ("base.json", r#"{"rules": {"no-transient-symbol": [2, {"writes": true}]}}"#),
    ]);
    assert_eq!(setting(&project, "a.js", "no-undefined-key"), "off");
    assert_eq!(setting(&project, "a.js", "no-object-key"), "warn");
    assert_eq!(setting(&project, "a.js", "no-transient-symbol"), json!(["warn", { "writes": true }]));
}

#[test]
fn a_jsonc_config_is_read_unless_it_has_a_rival() {
    let strict = "// Strict.\n{\"categories\": {\"suspicious\": \"error\"}}";
    let project = Project::new(&[("app/.symlintrc.jsonc", strict), ("app/a.js", WARNING)]);
    for args in ["", "app/a.js"] {
        assert_eq!(project.findings(args), ["app/a.js:1 error no-symbol-wrapper"]);
    }
    project.write("app/.symlintrc.json", "{}");
    project.run("").assert_refused("app/.symlintrc.jsonc: This folder also has a `.symlintrc.json`");
}

#[test]
fn a_misnamed_config_gets_one_notice_unless_it_is_used() {
    for name in [".symlintrc", "symlintrc.json", ".symlintrc.yml", "symlint.json", "symlint.config.mjs", ".symlint"] {
        let project = Project::new(&[(name, "{}"), ("src/a.js", CLEAN), ("src/b.js", CLEAN), ("symlint", "")]);
        let notice = format!("note: `{name}` is not read: a config is JSON, named `.symlintrc.json`\n");
        for args in ["", "src", "src/a.js src/b.js"] {
            assert_eq!(project.run(args).stderr, notice);
        }
        assert_eq!(project.run(&format!("-c {name}")).stderr, "");
        project.write("src/.symlintrc.json", format!(r#"{{"extends": "../{name}"}}"#));
        assert_eq!(project.run("").stderr, "");
    }
}

#[test]
fn extends_finds_a_config_in_an_installed_package() {
    let off = r#"{"rules": {"no-object-key": "off"}}"#;
    let project = Project::new(&[
        ("node_modules/by-main/package.json", r#"{"main": "preset.json"}"#),
        ("node_modules/by-main/preset.json", off),
        ("node_modules/@team/lint/package.json", r#"{"exports": {".": "./a.js", "./strict": "./lib/b.json"}}"#),
        ("node_modules/@team/lint/a.js", ""),
        ("node_modules/@team/lint/.symlintrc.json", off),
        ("node_modules/@team/lint/lib/b.json", r#"{"extends": "nested"}"#),
        ("node_modules/@team/lint/node_modules/nested/index.json", off),
    ]);
    for name in ["by-main", "by-main/preset.json", "by-main/preset", "@team/lint", "@team/lint/strict"] {
        project.write("packages/app/.symlintrc.json", json!({ "extends": [name] }).to_string());
        assert_eq!(setting(&project, "packages/app/a.js", "no-object-key"), "off", "{name}");
    }
    project.write(CONFIG, r#"{"extends": ["@team/missing"]}"#);
    project.run("").assert_refused("an installed package");
}

#[test]
fn override_globs_count_from_the_config() {
    for (glob, file, matches) in [
        ("*.ts", "a/b/c.ts", true),
        ("*.{js,ts}", "c.ts", true),
        ("*.ts{,x}", "c.ts", true),
        ("src/*.ts", "src/c.ts", true),
        ("src/*.ts", "src/a/c.ts", false),
        ("src/*.ts", "a/src/c.ts", false),
        ("./src/**", "src/a/c.ts", true),
        ("./c.ts", "a/c.ts", false),
        ("test/", "a/test/b/c.ts", true),
    ] {
        let config = json!({ "overrides": [{ "files": [glob], "rules": { "no-object-key": "off" } }] });
        let project = Project::new(&[("app/.symlintrc.json", &config.to_string())]);
        assert_eq!(setting(&project, &format!("app/{file}"), "no-object-key") == "off", matches, "{glob} {file}");
    }
}

#[test]
fn extended_patterns_count_from_a_config_above_and_otherwise_from_the_extender() {
    let project = Project::new(&[
        (CONFIG, r#"{"ignorePatterns": ["app/one.js"]}"#),
        ("presets/shared.json", r#"{"ignorePatterns": ["/two.js"]}"#),
        ("app/.symlintrc.json", r#"{"extends": ["../.symlintrc.json", "../presets/shared.json"]}"#),
        ("app/one.js", WARNING),
        ("app/two.js", WARNING),
        ("app/three.js", WARNING),
    ]);
    assert_eq!(project.files(""), ["app/three.js"]);
}

#[test]
fn the_patterns_of_a_named_config_reach_files_outside_its_folder() {
    let config = r#"{
        "ignorePatterns": ["dist/", "../src/a.js", "src/c.js"],
        "overrides": [{"files": ["../src/b.js"], "rules": {"no-symbol-wrapper": "off"}}]
    }"#;
    let project = Project::new(&[("config/lint.json", config)]);
    for name in ["dist/a.js", "src/a.js", "src/b.js", "src/c.js"] {
        project.write(name, WARNING);
    }
    assert_eq!(project.files("-c config/lint.json"), ["src/c.js"]);
}

#[test]
fn a_bad_config_is_pointed_at() {
    let mut messages = String::new();
    for config in [
        "{\n  \"rule\": {}\n}",
        "{\n  \"rules\": {\n    \"no-symbol-alais\": \"off\"\n  }\n}",
        r#"{"rules": {"eqeqeq": "off"}}"#,
        r#"{"rules": {"no-object-key": "warning"}}"#,
        r#"{"rules": {"no-object-key": 3}}"#,
        r#"{"rules": {"no-object-key": true}}"#,
        r#"{"rules": {"no-object-key": []}}"#,
        r#"{"rules": {"no-transient-symbol": [2, {"write": true}]}}"#,
        r#"{"rules": {"no-transient-symbol": [2, {"writes": "yes"}]}}"#,
        r#"{"rules": {}, "rules": {}}"#,
        r#"{"categories": {"style": "off"}}"#,
        r#"{"settings": {"knownsymbols": []}}"#,
        r#"{"overrides": [{"rules": {}}]}"#,
        r#"{"overrides": [{"files": ["!a.js"]}]}"#,
        r#"{"overrides": [{"files": ["[a"]}]}"#,
        r#"{"overrides": [{"files": ["a"], "excludedFiles": []}]}"#,
        r#"{"ignorePatterns": ["{a"]}"#,
        r#"{"ignorePatterns": [1]}"#,
        r#"{"extends": ["."], "rules": {} "settings": {}}"#,
        r#"{"extends": ["./.symlintrc.json"]}"#,
        "[]",
    ] {
        let output = Project::new(&[(CONFIG, config), ("a.js", WARNING)]).run("");
        output.assert_refused(CONFIG);
        messages += &output.stderr;
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn a_fault_is_shown_in_the_file_that_has_it() {
    let project = Project::new(&[(CONFIG, r#"{"extends": ["base.json"]}"#)]);
    project.run("").assert_refused("`base.json` cannot be read");
    project.write("base.json", "{\n\"nope\": 1}");
    project.run("").assert_refused("[base.json:2:1]");
    project.write("base.json", r#"{"extends": [".symlintrc.json"]}"#);
    project.run("").assert_refused("leads back to this config");
}

#[test]
fn configs_that_would_never_end_are_refused() {
    let project = Project::new(&[(CONFIG, r#"{"extends": ["0.json"]}"#), ("60.json", "{}")]);
    for n in 0..60 {
        project.write(&format!("{n}.json"), format!(r#"{{"extends": ["{0}.json", "{0}.json"]}}"#, n + 1));
    }
    project.run("").assert_refused("More than 100 configs");
    project.write(CONFIG, "[".repeat(200_000));
    project.run("").assert_refused("nesting depth");
    project.write(CONFIG, json!({ "ignorePatterns": ["{a,".repeat(100_000) + &"}".repeat(100_000)] }).to_string());
    project.run("--print-config").assert_refused("Invalid pattern");
}

#[test]
fn a_bad_config_anywhere_stops_a_run_before_it_writes() {
    let project = Project::new(&[("a.js", WARNING), ("z/.symlintrc.json", "{"), ("z/b.js", WARNING)]);
    project.run("--fix").assert_refused("z/.symlintrc.json");
    assert_eq!(project.read("a.js"), WARNING);

    project.write(CONFIG, r#"{"ignorePatterns": ["z"]}"#);
    assert_eq!(project.files(""), ["a.js"]);
    assert_eq!(project.files("--force-exclude a.js z/b.js"), ["a.js"]);
}

#[test]
fn the_manuals_example_is_a_valid_config() {
    let manual = include_str!("../../docs/configuration.md");
    let example = manual.split("```jsonc").nth(1).unwrap().split("```").next().unwrap();
    let project = Project::new(&[(CONFIG, example), ("config/symlint.json", "{}")]);
    assert_eq!(setting(&project, "src/a.test.ts", "no-symbol-coercion"), "off");
}
