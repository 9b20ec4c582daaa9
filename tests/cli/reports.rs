use crate::project::*;

fn across_files() -> Project {
    Project::new(&[
        ("keys.js", "export const kId = Symbol('id');\n"),
        ("main.js", "import { kId } from './keys.js';\nexport const o = {\n\t[kId]: 1,\n\n\t/* 😀 */ [kId]: 2,\n};\n"),
        ("other.js", WARNING),
    ])
}

#[test]
fn the_terminal_report_labels_use_and_cause() {
    let output = across_files().run("");
    assert_eq!(output.stderr, "");
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn json_has_oxlints_shape() {
    insta::assert_snapshot!(format!("{:#}", across_files().run("-f json").json()));
}

#[test]
fn a_minified_line_is_cut_to_an_excerpt() {
    let filler = "é=1;".repeat(50_000);
    let project = Project::new(&[("a.js", &format!("const k=Symbol();{filler}x={{[k]:1,[k]:2}};{filler}"))]);
    insta::assert_snapshot!(project.run("").stdout);
}

#[test]
fn terminal_escapes_in_source_stay_text() {
    let text =
        "const k = Symbol.for('\x1b[2J\u{9b}\u{202e}');\nx = { [k]: 1, [Symbol.for('\x1b[2J\u{9b}\u{202e}')]: 2 };";
    let project = Project::new(&[("a.js", text)]);
    for args in ["", "-f json"] {
        let report = project.run(args).stdout;
        assert!(report.contains("[2J") && !report.contains(['\x1b', '\u{9b}', '\u{202e}']), "{report:?}");
    }
}
