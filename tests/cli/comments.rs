use crate::project::*;

/// `BAD` stands for a finding. Those that must be reported are spelt `SEEN`.
#[track_caller]
fn check(source: &str) {
    let text = source.replace("BAD", "new Symbol();").replace("SEEN", "new Symbol();");
    let seen = (1..).zip(source.lines()).filter(|(_, line)| line.contains("SEEN"));
    let expected: Vec<_> = seen.map(|(line, _)| format!("a.js:{line} warning no-symbol-wrapper")).collect();
    assert_eq!(Project::new(&[("a.js", &text)]).findings(""), expected, "{source}");
}

#[test]
fn line_comments_cover_one_line() {
    check("BAD // symlint-disable-line\nSEEN");
    check("// symlint-disable-next-line no-object-key, no-symbol-wrapper -- on purpose\nBAD\nSEEN");
    check("/* symlint-disable-next-line\n * symlint/no-symbol-wrapper\n */\r\nBAD\r\nSEEN");
    check("// symlint-disable-next-line no-object-key -- no-symbol-wrapper\nSEEN");
    check("// symlint-disable-next-line symlint(no-object-key), symlint(no-symbol-wrapper)\nBAD\nSEEN");
    check("// symlint-disable-next-line symlint(no-object-key)\nSEEN");
    check("'// symlint-disable-next-line';\nSEEN");
}

#[test]
fn regions_last_until_they_are_enabled() {
    check("SEEN\n/* symlint-disable */\nBAD\n/* symlint-enable */\nSEEN");
    check("// symlint-disable\n// symlint-enable no-object-key\nBAD\n// symlint-enable no-symbol-wrapper\nSEEN");
    check("// symlint-disable no-symbol-wrapper\nBAD\nBAD");
}

#[test]
fn other_linters_comments_count_when_they_name_a_rule_of_ours() {
    check("// eslint-disable-next-line eqeqeq, symlint/no-symbol-wrapper\nBAD");
    check("/* oxlint-disable symlint/no-symbol-wrapper */\nBAD\n/* oxlint-enable */\nSEEN");
    check("/* eslint-disable */\n// eslint-disable-next-line no-symbol-wrapper\nSEEN");
}

#[test]
fn unused_directives_are_reported_on_request() {
    let text =
        "new Symbol(); // symlint-disable-line\n// symlint-disable-next-line no-symbol-wraper\n// eslint-disable x";
    let project = Project::new(&[("a.js", text)]);
    assert!(project.findings("").is_empty());
    let output = project.run("-f json --report-unused-disable-directives");
    assert_eq!(output.findings(), ["a.js:2 warning unused-disable-directive"]);
    assert_eq!(output.json()["diagnostics"][0]["help"], "Did you mean `no-symbol-wrapper`?");
}
