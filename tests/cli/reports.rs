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

#[test]
fn statistics_give_a_count_and_a_name_on_each_line() {
    let project = Project::new(&[("a.js", &"new Symbol();\n".repeat(10)), ("b.js", ERROR), ("c.js", "(")]);
    let output = project.command("--statistics").env("GITHUB_ACTIONS", "true").run();
    assert_eq!(
        (output.code, &*output.stdout),
        (1, "10  no-symbol-wrapper\n 1  no-duplicate-computed-key\n 1  syntax-error\n")
    );
    assert!(output.stderr.starts_with("Found 2 errors and 10 warnings in 3 files."));
    let most = serde_json::json!({ "code": "symlint(no-symbol-wrapper)", "name": "no-symbol-wrapper", "count": 10, "fixable_count": 10 });
    assert_eq!(project.run("--statistics -f json").json()[0], most);
    project.run("--statistics -f sarif").assert_refused("only the formats");
}

#[test]
fn the_report_goes_to_a_file_that_is_no_source() {
    let project = across_files();
    for format in ["default", "sarif"] {
        let output = project.command(&format!("-f {format} --output-file out/report")).env("FORCE_COLOR", "1").run();
        assert_eq!((output.code, &*output.stdout), (1, ""));
        assert_eq!(project.read("out/report"), project.run(&format!("-f {format}")).stdout);
    }
    project.run("-o out").assert_refused("`out` cannot be written");
    project.run("-o other.js main.js").assert_refused("would replace a source file");
}

#[test]
fn colour_can_be_forced_into_a_pipe() {
    let project = across_files();
    for (args, forced, has_colour) in [
        ("", "", false),
        ("", "1", true),
        ("", "0", false),
        ("--color never", "1", false),
        ("--color=always", "0", true),
    ] {
        let report = project.command(args).env("FORCE_COLOR", forced).env("NO_COLOR", "1").run().stdout;
        assert_eq!(report.contains('\x1b'), has_colour, "{args} FORCE_COLOR={forced}");
    }
}

#[test]
fn long_lines_fit_the_screen_with_their_marks_in_place() {
    let filler = "other(argument), ".repeat(5);
    let deep = format!("{}label = `${{kId}}`;", "\t".repeat(18));
    let code = format!("const kId = Symbol('id');\n{deep}\nx = [{filler}{{ [kId]: 1, y: [{filler}], [kId]: 2 }}];");
    let project = Project::new(&[("a.js", &code)]);
    for columns in [60, 80, 120] {
        let report = project.command("").env("COLUMNS", columns.to_string()).run().stdout;
        let lines: Vec<Vec<char>> = report.lines().map(|line| line.chars().collect()).collect();
        assert!(lines.iter().filter(|line| line.starts_with(&[' '])).all(|line| line.len() <= columns), "{report}");
        let marks = lines.windows(2).filter(|pair| pair[1].contains(&'┬') && pair[0].contains(&'│'));
        let marked = |pair: &[Vec<char>]| -> String {
            pair[0].iter().zip(&pair[1]).filter(|(_, mark)| "─┬".contains(**mark)).map(|(code, _)| code).collect()
        };
        let marked: String = marks.map(marked).collect();
        assert!(marked.matches("kId").count() >= 3 && !marked.contains("other"), "{report}");
    }
}
