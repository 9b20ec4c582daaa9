use crate::project::*;

#[test]
fn exit_codes_follow_severities_and_warning_limits() {
    let project = Project::new(&[("clean.js", CLEAN), ("warns.js", WARNING), ("fails.js", ERROR), ("broken.js", "(")]);
    for (args, code) in [
        ("clean.js", 0),
        ("clean.js --deny-warnings --max-warnings 0", 0),
        ("warns.js", 0),
        ("warns.js --deny-warnings", 1),
        ("warns.js --deny-warnings --quiet", 1),
        ("warns.js --max-warnings 1", 0),
        ("warns.js --max-warnings 0", 1),
        ("fails.js", 1),
        ("fails.js -W all", 0),
        ("broken.js", 1),
        ("--help", 0),
        ("--version", 0),
    ] {
        assert_eq!(project.run(args).code, code, "{args}");
    }
}

#[test]
fn bad_arguments_exit_2_and_say_why() {
    let project = Project::new(&[("a.js", WARNING)]);
    for (args, cause) in [
        ("a.js missing.js", "`missing.js` does not exist"),
        ("a.js/b.js", "`a.js/b.js` does not exist"),
        ("--fixx", "--fix"),
        ("-f yaml", "json"),
        ("-D no-symbol-alais", "Did you mean `no-symbol-alias`?"),
        ("-W corectness", "Did you mean `correctness`?"),
        ("--explain no-undefined-keys", "Did you mean `no-undefined-key`?"),
        ("--explain zzz", "symlint --rules"),
        ("--max-warnings many", "--max-warnings"),
        ("--ignore-pattern {a", "Invalid `--ignore-pattern {a`"),
        ("-c nowhere.json", "nowhere.json"),
        ("--init --fix", "cannot be used with"),
        ("--stdin-filename b.js a.js", "cannot be used with paths"),
        ("-", "--stdin-filename"),
        ("--print-config a.js b.js", "one path at most"),
    ] {
        project.run(args).assert_refused(cause);
    }
}

#[test]
fn later_severity_flags_win_and_beat_the_config() {
    let config = r#"{"overrides": [{"files": ["*.js"], "rules": {"no-symbol-wrapper": "off"}}]}"#;
    let project = Project::new(&[("a.js", WARNING), (".symlintrc.json", config)]);
    for (args, severity) in [
        ("", None),
        ("-W suspicious", Some("warning")),
        ("-A all -D no-symbol-wrapper", Some("error")),
        ("-D no-symbol-wrapper -A all", None),
        ("-D all -A suspicious --warn symlint/no-symbol-wrapper", Some("warning")),
        ("-W all -D all -W all", Some("warning")),
    ] {
        let expected = Vec::from_iter(severity.map(|it| format!("a.js:1 {it} no-symbol-wrapper")));
        assert_eq!(project.findings(args), expected, "{args}");
    }
}

#[test]
fn quiet_hides_warnings_and_still_counts_them() {
    let project = Project::new(&[("a.js", WARNING), ("b.js", ERROR)]);
    assert_eq!(project.files("--quiet"), ["b.js"]);
    assert_eq!(project.run("--quiet a.js").stdout, "Found 0 errors and 1 warning in 1 file.\n");
}

#[test]
fn standard_input_gets_the_config_and_imports_of_its_name() {
    let project = Project::new(&[
        ("lib/.symlintrc.json", r#"{"rules": {"no-undefined-key": "warn"}, "ignorePatterns": ["new.js"]}"#),
        ("lib/keys.js", "module.exports = { kOne: Symbol() };"),
    ]);
    let input = "const { kTwo } = require('./keys');\nexports.o = { [kTwo]: 1 };\n";
    let args = "-f json --stdin-filename lib/new.js";
    assert_eq!(project.pipe(args, input).findings(), ["lib/new.js:2 warning no-undefined-key"]);
    assert!(project.pipe(&format!("{args} --force-exclude -"), input).findings().is_empty());
}

#[test]
fn init_writes_the_defaults_and_never_overwrites() {
    let project = Project::new(&[("node_modules/symlint/config.schema.json", "{}")]);
    let defaults = project.run("--print-config").json();
    assert_eq!(project.run("--init").code, 0);
    assert!(project.read(".symlintrc.json").contains(r#""$schema": "./node_modules/symlint/config.schema.json""#));
    assert_eq!(project.run("--print-config").json(), defaults);

    project.write(".symlintrc.json", "// mine");
    project.run("--init").assert_refused("already exists");
    assert_eq!(project.read(".symlintrc.json"), "// mine");
}

#[test]
fn init_finds_the_schema_from_a_workspace_package() {
    let project = Project::new(&[("node_modules/symlint/config.schema.json", "{}"), ("packages/a/package.json", "{}")]);
    assert_eq!(project.run_in("packages/a", "--init").code, 0);
    let config = project.read("packages/a/.symlintrc.json");
    assert!(config.contains(r#""$schema": "../../node_modules/symlint/config.schema.json""#), "{config}");

    project.write(".symlintrc.jsonc", "// mine");
    project.run("--init").assert_refused("`.symlintrc.jsonc` already exists");
}

#[test]
fn the_manuals_codes_that_are_not_rules_are_explained() {
    let table = include_str!("../../docs/cli.md").split("| Code | Meaning |").nth(1).unwrap();
    let codes: Vec<_> = table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    assert!(codes.contains(&"syntax-error"));
    for code in codes.into_iter().chain(["invalid-config", "flow-file"]) {
        let page = Project::new(&[]).run(&format!("--explain {code}")).stdout;
        assert!(page.starts_with(&format!("# {code}\n")) && page.contains("## What to do"), "{page}");
    }
}

#[test]
fn a_printed_config_is_a_config_with_the_same_meaning() {
    let config = r#"{"rules": {"no-transient-symbol": [1, {"writes": true}]}, "settings": {"knownSymbols": ["a"]}}"#;
    let project = Project::new(&[(".symlintrc.json", config)]);
    let printed = project.run("--print-config -D pedantic");
    project.write("printed.json", &printed.stdout);
    assert_eq!(printed.json()["rules"]["no-widened-symbol"], "error");
    assert_eq!(project.run("--print-config -c printed.json").json(), printed.json());
}

#[test]
fn every_rule_is_listed_and_explained() {
    let project = Project::new(&[]);
    let list = project.run("--rules -D all").stdout;
    for rule in symlint_rules::all_rules() {
        assert!(list.lines().any(|line| line.split_whitespace().take(2).eq([rule.name, "error"])), "{}", rule.name);
        assert_eq!(project.run(&format!("--explain symlint({})", rule.name)).stdout, rule.page());
    }
}

#[test]
fn every_flag_is_in_the_manual() {
    let help = Project::new(&[]).run("-h").stdout;
    let flags: Vec<_> = help.split_whitespace().filter(|word| word.starts_with("--")).collect();
    assert!(flags.contains(&"--fix"));
    let words: Vec<_> = include_str!("../../docs/cli.md").split(['`', ' ']).collect();
    for flag in flags {
        assert!(words.contains(&flag), "docs/cli.md lacks {flag}");
    }
}
