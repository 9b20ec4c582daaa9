use crate::project::*;

const SUGGESTED: &str = "export const has = (o) => Symbol('a') in o;\n";

#[test]
fn fix_applies_safe_fixes_and_reports_what_is_left() {
    let project = Project::new(&[("a.js", &[WARNING, SUGGESTED].concat())]);
    let output = project.run("--fix");
    assert_eq!(output.code, 1);
    assert!(output.stdout.contains("Fixed 1 problem.\nFound 1 error and 0 warnings in 1 file."), "{}", output.stdout);
    assert_eq!(project.read("a.js"), [WARNING_FIXED, SUGGESTED].concat());
}

#[test]
fn fix_suggestions_applies_both_kinds() {
    let project = Project::new(&[("a.js", &[WARNING, SUGGESTED].concat())]);
    assert_eq!(project.run("--fix-suggestions").code, 0);
    assert_eq!(project.read("a.js"), [WARNING_FIXED, &SUGGESTED.replace("Symbol", "Symbol.for")].concat());
}

#[test]
fn one_run_reaches_a_fixed_point_across_files() {
    let project = Project::new(&[
        ("a.js", "import { s } from './keys.js';\nexport const text = 'is ' + s;\n"),
        ("keys.js", &format!("{WARNING}export const own = 'is ' + s;\n")),
    ]);
    assert!(project.findings("--fix").is_empty());
    assert!(project.read("a.js").contains("String(s)") && project.read("keys.js").contains("String(s)"));
    assert_eq!(project.run("--fix").stdout, "Found no problems in 2 files.\n");
}

#[test]
fn comments_survive_and_suppressed_findings_stay() {
    let text = "a = new /* why */ Symbol();\nb = new Symbol(); // symlint-disable-line\nc = new Symbol(/* c */);\n";
    let project = Project::new(&[("a.js", text)]);
    project.run("--fix");
    let fixed = project.read("a.js");
    assert!(fixed.contains("/* why */"), "{fixed}");
    assert!(fixed.ends_with("b = new Symbol(); // symlint-disable-line\nc = Symbol(/* c */);\n"), "{fixed}");
}

#[test]
fn diff_previews_what_fix_would_write() {
    let marked = format!("\u{feff}{}// no line end", WARNING.replace('\n', "\r\n"));
    let files = [("a.js", WARNING), ("b c/é.js", &*marked), ("d.js", ERROR)];
    let (patched, fixed) = (Project::new(&files), Project::new(&files));
    let output = patched.run("--diff");
    assert_eq!((output.code, &*output.stderr), (1, "note: Would fix 2 problems in 2 files\n"));
    assert!(output.stdout.starts_with(&format!("--- a/a.js\n+++ b/a.js\n@@ -1 +1 @@\n-{WARNING}+{WARNING_FIXED}")));
    assert_eq!(patched.read("a.js"), WARNING);

    patched.write("fixes.patch", output.stdout);
    let applied = patched.program("git").args(["-c", "core.autocrlf=false", "apply", "fixes.patch"]).run();
    assert_eq!(applied.code, 0, "{}", applied.stderr);
    fixed.run("--fix");
    for (name, _) in files {
        assert_eq!(patched.read(name), fixed.read(name));
    }
    assert_eq!(patched.run("--diff").code, 0);
}

#[test]
fn fixing_standard_input_prints_the_whole_text_and_writes_no_file() {
    let project = Project::new(&[("a.js", WARNING)]);
    for (input, text, code) in [(WARNING, WARNING_FIXED, 0), (ERROR, ERROR, 1), ("(", "(", 1)] {
        let output = project.pipe("--fix --stdin-filename a.js", input);
        assert_eq!((&*output.stdout, output.code), (text, code));
    }
    assert_eq!(project.pipe("--fix --force-exclude --stdin-filename a.min.js", WARNING).stdout, WARNING);
    assert_eq!(project.read("a.js"), WARNING);
}
