use crate::project::*;

fn with_warnings(names: &[&str]) -> Project {
    Project::new(&names.iter().map(|&name| (name, WARNING)).collect::<Vec<_>>())
}

#[test]
fn finds_every_kind_of_source_and_nothing_else() {
    let sources = [".config/a.js", "a.cts", "a.js", "a.jsx", "a.mjs", "a.mts", "a.ts", "a.tsx", "é ü/ß.js"];
    let project = with_warnings(&sources);
    for other in ["a.json", "js", "a.min.js", "node_modules/p/a.js", "x/node_modules/a.js", ".git/a.js"] {
        project.write(other, WARNING);
    }
    for yarns in [".yarn/releases/yarn.cjs", ".pnp.cjs", "app/.pnp.loader.mjs"] {
        project.write(yarns, WARNING);
    }
    assert_eq!(project.files(""), sources);
}

#[test]
fn reads_jsx_commonjs_and_components() {
    let project = Project::new(&[
        ("a.cjs", "#!/usr/bin/env node\nnew Symbol();\nreturn;"),
        ("a.js", "<p>{new Symbol()}</p>;"),
        ("a.vue", "<template><p/></template>\n<script>\nnew Symbol();\n</script>"),
    ]);
    let expected = ["a.cjs:2", "a.js:1", "a.vue:3"].map(|place| format!("{place} warning no-symbol-wrapper"));
    assert_eq!(project.findings(""), expected);
}

#[test]
fn gitignore_files_nest_and_apply_from_above() {
    let project = with_warnings(&["dist/a.js", "src/a.gen.js", "src/kept.gen.js", "src/local.js", "src/dist/a.js"]);
    project.write(".gitignore", "# built\r\n/dist\r\n*.gen.js\r\n");
    project.write("src/.gitignore", "!kept.gen.js");
    project.write(".git/info/exclude", "local.js");
    assert_eq!(project.files(""), ["src/dist/a.js", "src/kept.gen.js"]);
    assert_eq!(project.run_in("src", "-f json").files(), ["dist/a.js", "kept.gen.js"]);
}

#[test]
fn a_gitignore_above_the_repository_does_not_count() {
    let project = Project::new(&[(".gitignore", "*"), ("repo/.git/HEAD", ""), ("repo/a.js", WARNING)]);
    assert_eq!(project.run_in("repo", "-f json").files(), ["a.js"]);
    assert_eq!(project.run_in("repo", "-f json --force-exclude a.js").files(), ["a.js"]);
}

#[test]
fn named_paths_are_linted_unless_exclusion_is_forced() {
    let names = ["a.min.js", "by-config/own/a.js", "by-flag/a.js", "by-git/a.js", "kept.js", "node_modules/p/a.js"];
    let project = with_warnings(&names);
    project.write(".gitignore", "by-git/");
    project.write(".symlintrc.json", r#"{"ignorePatterns": ["./by-config"]}"#);
    project.write("by-config/own/.symlintrc.json", "{}");
    let folders = "a.min.js by-config by-flag by-git kept.js node_modules/p";
    assert_eq!(project.files("--ignore-pattern by-flag"), ["kept.js"]);
    for paths in [&names.join(" "), folders] {
        assert_eq!(project.files(&format!("--ignore-pattern by-flag {paths}")), names);
        assert_eq!(project.files(&format!("--ignore-pattern by-flag --force-exclude {paths}")), ["kept.js"]);
    }
}

#[test]
fn exclusion_is_forced_from_inside_an_ignored_folder_too() {
    for marker in [".git/HEAD", "no-repository"] {
        let project = with_warnings(&["by-config/in/a.js", "by-git/in/a.js", "node_modules/in/a.js", "src/in/a.js"]);
        project.write(marker, "");
        project.write(".gitignore", "by-git/");
        project.write(".symlintrc.json", r#"{"ignorePatterns": ["by-config/"]}"#);
        for (folder, kept) in [("by-config", 0), ("by-git", 0), ("node_modules", 0), ("src", 1)] {
            let count = |args: &str| project.run_in(&format!("{folder}/in"), &format!("-f json {args}")).files().len();
            assert_eq!(["a.js", "--force-exclude a.js", "--force-exclude"].map(count), [1, kept, kept], "{folder}");
        }
    }
}

#[test]
fn the_help_for_a_file_that_cannot_be_linted_leaves_it_out() {
    let project =
        Project::new(&[("app/.symlintrc.json", "{}"), ("app/pages/[id].js", "("), ("app/pages/i.js", WARNING)]);
    let huge = std::fs::File::create(project.path("app/huge.js")).unwrap();
    huge.set_len(symlint_syntax::MAX_FILE_BYTES as u64 + 1).unwrap();
    let helps = project.run("-f json --quiet").each(|it| it["help"].as_str().unwrap().to_owned());
    assert_eq!(helps[0], r#"To leave this file out, add "/huge.js" to `ignorePatterns` in `app/.symlintrc.json`."#);
    let patterns: Vec<_> = helps.iter().filter_map(|help| help.split(' ').find(|word| word.starts_with('"'))).collect();
    project.write("app/.symlintrc.json", format!(r#"{{"ignorePatterns": [{}]}}"#, patterns.join(",")));
    assert_eq!(project.files(""), ["app/pages/i.js"]);
}

#[test]
fn a_file_is_linted_once_however_it_is_named() {
    let project = with_warnings(&["a/x.js", "b/y.js"]);
    assert_eq!(project.files("b . ./a/x.js b/../a/x.js a/"), ["a/x.js", "b/y.js"]);
    assert_eq!(project.run_in("a", "-f json ..").files(), ["../b/y.js", "x.js"]);
    assert_eq!(project.run_in("a", "-f json .. --ignore-pattern y.js").files(), ["x.js"]);
}

#[test]
fn no_files_is_a_notice() {
    let project = Project::new(&[("README.md", "# Hello")]);
    let output = project.run("-f json README.md");
    assert_eq!((output.code, output.json()), (0, serde_json::json!({ "diagnostics": [], "number_of_files": 0 })));
    assert_eq!(
        output.stderr,
        "note: Skipped `README.md`: not JavaScript or TypeScript by name\nnote: No files to lint\n"
    );
}

#[test]
fn flow_files_are_skipped_with_a_notice() {
    let project = Project::new(&[("a.js", "// @flow\nfunction f(x: ?number) {}"), ("b.js", CLEAN)]);
    let output = project.run("--deny-warnings");
    assert_eq!((output.code, &*output.stdout), (0, "Found no problems in 1 file.\n"));
    assert_eq!(output.stderr, "note: Skipped `a.js`: Flow is not supported\n");
}

#[test]
fn bad_files_get_a_diagnostic_and_the_run_goes_on() {
    let project = Project::new(&[("broken.js", "\nconst = 1;"), ("z.js", WARNING)]);
    project.write("video.ts", [&[0x47, 0x40, 0x11, 0x10][..], &[0xff; 184]].concat().repeat(50));
    let huge = std::fs::File::create(project.path("huge.js")).unwrap();
    huge.set_len(symlint_syntax::MAX_FILE_BYTES as u64 + 1).unwrap();
    let expected = [
        "broken.js:2 error syntax-error",
        "huge.js:1 error limit-exceeded",
        "video.ts:1 error unreadable-file",
        "z.js:1 warning no-symbol-wrapper",
    ];
    assert_eq!(project.findings(""), expected);
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_in_one_file_is_exit_2_and_the_others_are_reported() {
    let project = with_warnings(&["a.js", "b.js"]);
    let output = project.command("-f json").env("SYMLINT_TEST_PANIC", "a.js").run();
    assert_eq!(output.code, 2);
    assert_eq!(output.findings(), ["a.js:1 error internal-error", "b.js:1 warning no-symbol-wrapper"]);
}

#[test]
fn the_report_does_not_depend_on_threads_or_on_how_paths_are_split() {
    let project = Project::new(&[("keys.js", "module.exports = { kOne: Symbol() };")]);
    let names: Vec<_> = (10..60).map(|n| format!("{}/{n}.js", n / 10)).collect();
    for name in &names {
        project.write(name, "const { kTwo } = require('../keys');\nexports.o = { [kTwo]: 1 };");
    }
    let whole = project.run("-f json --threads 1");
    assert_eq!(whole.files(), names);
    assert_eq!(project.run("-f json --threads 7").stdout, whole.stdout);
    let parts = (1..=5).flat_map(|folder| project.run(&format!("-f json {folder}")).each(Clone::clone));
    assert_eq!(parts.collect::<Vec<_>>(), whole.each(Clone::clone));
}
