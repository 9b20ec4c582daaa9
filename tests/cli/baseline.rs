use crate::project::*;

const BASELINE: &str = ".symlint-baseline.json";
const USE: &str = "use(new Symbol());\n";

fn recorded(files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    assert_eq!(project.run("--write-baseline --deny-warnings").code, 0);
    project
}

fn listed(project: &Project, baseline: &str) -> Vec<String> {
    let baseline: serde_json::Value = serde_json::from_str(&project.read(baseline)).unwrap();
    baseline["files"].as_object().unwrap().keys().cloned().collect()
}

#[test]
fn the_frozen_baseline_keeps_its_meaning_and_its_bytes() {
    let frozen = include_str!("frozen/symlint-baseline.json");
    let long = format!("{0}use(new Symbol());{0}", "pad();".repeat(40));
    let project =
        Project::new(&[("a.js", &format!("\t{USE}{ERROR}{USE}")), ("é dir/long.js", &long), (BASELINE, frozen)]);
    let summary = "Found no problems in 2 files.\nThe baseline hides 4 problems, which `--no-baseline` shows.\n";
    assert_eq!(project.run("").stdout, summary);
    std::fs::remove_file(project.path(BASELINE)).unwrap();
    project.run("--write-baseline");
    assert_eq!(project.read(BASELINE), frozen);
}

#[test]
fn only_what_is_new_is_reported_after_lines_have_moved() {
    let project = recorded(&[("a.js", &format!("{USE}{ERROR}"))]);
    project.write("a.js", format!("fresh(new Symbol());\r\n{ERROR}{{\r\n  use( new Symbol() );\r\n}}\r\n{USE}"));
    project.write("b.js", USE);
    let new = ["a.js:1", "a.js:6", "b.js:1"].map(|place| format!("{place} warning no-symbol-wrapper"));
    assert_eq!(project.findings(""), new);
    assert_eq!(project.findings("--no-baseline").len(), 5);
    assert_eq!(project.pipe("-f json --stdin-filename a.js", &project.read("a.js")).findings(), new[..2]);
    assert_eq!(project.run("-f json").stderr, "note: The baseline hides 2 problems, which `--no-baseline` shows\n");
}

#[test]
fn a_new_finding_cannot_take_the_place_of_a_fixed_one() {
    let project = recorded(&[("a.js", USE)]);
    project.write("a.js", WARNING);
    assert_eq!(project.files(""), ["a.js"]);
}

#[test]
fn stale_findings_are_counted_where_the_run_can_tell_and_never_fail_it() {
    let project = recorded(&[("fixed.js", USE), ("gone.js", USE), ("kept.js", USE), ("left-out.js", USE)]);
    project.write("fixed.js", CLEAN);
    project.write(".symlintrc.json", r#"{"ignorePatterns": ["left-out.js"]}"#);
    std::fs::remove_file(project.path("gone.js")).unwrap();
    let whole = project.run("--deny-warnings");
    assert!(whole.code == 0 && whole.stdout.contains("has 3 stale findings"), "{}", whole.stdout);
    assert!(project.run("fixed.js").stdout.contains("has 1 stale finding,"));
    for args in ["kept.js", "fixed.js -A no-symbol-wrapper"] {
        assert!(!project.run(args).stdout.contains("stale"), "{args}");
    }
    project.run("--write-baseline");
    assert_eq!(listed(&project, BASELINE), ["kept.js"]);
}

#[test]
fn writing_keeps_what_the_run_cannot_speak_of() {
    let project = recorded(&[("a.js", &format!("{USE}{ERROR}")), ("b.js", USE), ("c.js", USE)]);
    let before = project.read(BASELINE);
    project.write("c.js", "(");
    for (args, code) in [("a.js", 0), ("--ignore-pattern c.js", 0), ("a.js -A no-symbol-wrapper", 0), ("", 1)] {
        assert_eq!(project.run(&format!("--write-baseline {args}")).code, code, "{args}");
        assert_eq!(project.read(BASELINE), before, "{args}");
    }
}

#[test]
fn it_lies_beside_the_config_or_in_the_working_directory_and_is_found_from_anywhere() {
    let project =
        Project::new(&[("app/.symlintrc.json", "{}"), ("app/src/a.js", USE), ("clean/.symlintrc.json", "{}")]);
    project.write("clean/a.js", CLEAN);
    project.write("loose/b.js", USE);
    project.run_in("app/src", "--write-baseline");
    project.run("--write-baseline");
    assert_eq!(
        [listed(&project, "app/.symlint-baseline.json"), listed(&project, BASELINE)],
        [["src/a.js"], ["loose/b.js"]]
    );
    assert!(!project.path("clean/.symlint-baseline.json").exists());
    for folder in ["", "app", "app/src", "loose"] {
        assert_eq!(project.run_in(folder, "--deny-warnings").code, 0, "{folder}");
    }
}

#[test]
fn it_covers_files_outside_its_folder() {
    for args in ["-c ../lint/rc.json ../src", "../src"] {
        let project = Project::new(&[("lint/rc.json", "{}"), ("src/a.js", USE)]);
        project.run_in("lint", &format!("--write-baseline {args}"));
        assert_eq!(listed(&project, "lint/.symlint-baseline.json"), ["../src/a.js"]);
        assert_eq!(project.run_in("lint", &format!("--deny-warnings {args}")).code, 0);
    }
}

#[test]
fn git_merges_changes_to_neighbouring_files() {
    let project = recorded(&[("a.js", USE), ("b.js", USE), ("c.js", USE)]);
    project.commit();
    for (branch, file, text) in [("one", "a.js", CLEAN), ("two", "b.js", &format!("{USE}zap(new Symbol());"))] {
        project.git(&format!("switch --create {branch} main"));
        project.write(file, text);
        project.run("--write-baseline");
        project.commit();
    }
    project.git("merge --no-edit one");
    let merged = project.read(BASELINE);
    project.run("--write-baseline");
    assert_eq!(project.read(BASELINE), merged);
}

#[test]
fn a_broken_baseline_stops_the_run_before_it_writes() {
    for (text, cause) in [
        ("{\n<<<<<<< HEAD\n}", ".symlint-baseline.json:2:1"),
        ("", "has no `version`"),
        (r#"{"other": [], "version": 2}"#, "has version 2, and this symlint reads version 1"),
        (r#"{"version": 1, "files": {"a.js": {"no-object-key": 1}}}"#, "Expected an array of strings"),
    ] {
        let project = Project::new(&[("a.js", WARNING), (BASELINE, text)]);
        for args in ["--fix", "--write-baseline"] {
            project.run(args).assert_refused(cause);
        }
        assert_eq!([project.read("a.js"), project.read(BASELINE)], [WARNING, text]);
        assert_eq!(project.files("--no-baseline"), ["a.js"]);
    }
}

#[test]
fn the_manual_leads_from_findings_to_a_passing_run() {
    let manual = include_str!("../../docs/adopting.md");
    let block = |heading: &str| manual.split(heading).nth(1).unwrap().split("```").nth(1).unwrap();
    let project = Project::new(&[("a.js", &format!("{WARNING}{ERROR}"))]);
    let commands = block("## First run").lines().filter_map(|line| line.strip_prefix("symlint")?.split('#').next());
    assert_eq!(commands.map(|args| project.run(args).code).collect::<Vec<_>>(), [1, 0, 1, 0, 0]);

    let project = recorded(&[("src/keys.js", "export const kState = new Symbol();")]);
    assert_eq!(format!("json\n{}", project.read(BASELINE)), block("## The baseline"));
}
