//! Findings against the `// expect` marks.

use std::{collections::BTreeMap, path::Path};

use rayon::prelude::*;
use symlint_rules::all_rules;

use crate::support::{Reported, assert_none, corpus, lint, names_in, only, read_files};

/// Each marked line's text, by file and line number.
pub fn marked_lines(folder: &Path) -> BTreeMap<(String, usize), String> {
    let mut marked = BTreeMap::new();
    for (file, text) in read_files(folder) {
        for (line, number) in text.lines().zip(1..) {
            if let Some(code) = line.strip_suffix("// expect") {
                marked.insert((file.clone(), number), code.trim().to_owned());
            }
        }
    }
    marked
}

pub fn place(reported: &Reported) -> (String, usize) {
    (reported.file.clone(), reported.line)
}

#[test]
fn there_is_one_folder_for_each_rule() {
    let mut folders = names_in(&corpus());
    folders.retain(|name| !["bugs", "fixes", "projects", "README.md"].contains(&name.as_str()));
    assert_eq!(folders, all_rules().map(|rule| rule.name).collect::<Vec<_>>());
}

#[test]
fn each_rule_reports_the_marked_lines_and_no_other() {
    let mut problems = Vec::new();
    for rule in all_rules().map(|rule| rule.name) {
        let folder = corpus().join(rule);
        let marked = marked_lines(&folder);
        assert!(!marked.is_empty(), "{rule} has no marked line");
        let mut missing = marked.clone();
        for reported in lint(&folder, &only(rule, &["."])) {
            if reported.rule() == Some(rule) && marked.contains_key(&place(&reported)) {
                missing.remove(&place(&reported));
            } else {
                problems.push(format!("unexpected {rule}/{reported}"));
            }
        }
        problems.extend(missing.iter().map(|((file, line), code)| format!("missing    {rule}/{file}:{line}: {code}")));
    }
    assert_none(&problems);
}

#[test]
fn default_settings_catch_each_bug_where_it_is_marked() {
    let bugs = corpus().join("bugs");
    let mut problems = Vec::new();
    for name in names_in(&bugs) {
        let folder = bugs.join(&name).join("bad");
        let (marked, found) = (marked_lines(&folder), lint(&folder, &["."]));
        if !found.iter().any(|reported| reported.rule().is_some() && marked.contains_key(&place(reported))) {
            problems.push(format!("missed {name}"));
            problems.extend(found.iter().map(|reported| format!("  but reported {reported}")));
        }
    }
    assert_none(&problems);
}

#[test]
fn default_settings_accept_each_repaired_program() {
    let bugs = corpus().join("bugs");
    let mut problems = Vec::new();
    for name in names_in(&bugs) {
        let found = lint(&bugs.join(&name).join("good"), &["."]);
        problems.extend(found.iter().map(|reported| format!("unexpected {name}/good/{reported}")));
    }
    assert_none(&problems);
}

#[test]
fn a_file_alone_gets_the_findings_of_the_whole_run() {
    let whole = lint(&corpus(), &["-W", "all", "."]);
    assert!(!whole.is_empty());
    let differs = |file: &String| {
        let alone = lint(&corpus(), &["-W", "all", "--threads", "1", file]);
        !alone.iter().eq(whole.iter().filter(|reported| reported.file == *file))
    };
    let sources = read_files(&corpus()).into_keys().filter(|file| symlint_syntax::is_source(Path::new(file)));
    let sources = sources.filter(|file| !file.starts_with("projects/"));
    assert_none(&sources.par_bridge().filter(differs).collect::<Vec<_>>());
}
