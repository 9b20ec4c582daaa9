//! Every fix and suggestion converges and leaves code that parses.

use symlint_rules::{FixKind, all_rules};

use crate::support::{Files, assert_none, corpus, lint, only, read_files, scratch_copy};

const MODES: [&[&str]; 2] = [&["--fix", "."], &["--fix", "--fix-suggestions", "."]];

/// Fixes a copy of `files` twice, and returns them as the first run left them.
fn fix(files: &Files, arguments: &[&str], problems: &mut Vec<String>) -> Files {
    let folder = scratch_copy(files);
    let mut run = || {
        // A fix that is dropped or does not settle is reported by the tool, and so is a syntax error.
        let failures = lint(folder.path(), arguments).into_iter().filter(|reported| reported.rule().is_none());
        problems.extend(failures.map(|reported| format!("{arguments:?}: {reported}")));
        read_files(folder.path())
    };
    let (once, twice) = (run(), run());
    for (file, text) in &once {
        if *text != twice[file] {
            problems.push(format!("{arguments:?}: a second run changed {file}"));
        }
        if text.matches("// ").count() != files[file].matches("// ").count() {
            problems.push(format!("{arguments:?}: the comments of {file} changed"));
        }
    }
    once
}

#[test]
fn each_rule_converges_and_offers_the_kinds_of_fix_that_it_declares() {
    let mut problems = Vec::new();
    for rule in all_rules() {
        let files = read_files(&corpus().join(rule.name));
        let [safe, suggested] = MODES.map(|mode| fix(&files, &only(rule.name, mode), &mut problems));
        for (kind, offered) in [(FixKind::Safe, safe != files), (FixKind::Suggestion, suggested != safe)] {
            if offered != rule.fixes.contains(&kind) {
                problems.push(format!("{}: {kind:?} declared: {}, applied: {offered}", rule.name, !offered));
            }
        }
    }
    assert_none(&problems);
}

#[test]
fn all_rules_converge_together() {
    let files = read_files(&corpus());
    let mut problems = Vec::new();
    for mode in MODES {
        let fixed = fix(&files, &[&["-W", "all"], mode].concat(), &mut problems);
        assert!(fixed != files, "{mode:?} changed nothing");
    }
    assert_none(&problems);
}
