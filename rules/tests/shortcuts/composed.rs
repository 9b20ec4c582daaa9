//! Programs that pass a value or a type through several constructs and modules before they misuse it.

use proptest::{prelude::*, sample::select, strategy::ValueTree, test_runner::TestRunner};

use crate::compare_program;

const PROGRAMS: usize = 500;

/// Statements, and what they give.
type Part = (&'static str, &'static str);
/// A construct, and how its name gets into the next module if it does.
type Link = (Part, Option<Part>);

fn part(kind: &str) -> impl Strategy<Value = Part> + use<> {
    let lines = include_str!("parts.txt").lines().filter_map(|it| it.strip_prefix(kind)?.strip_prefix(" §"));
    select(Vec::from_iter(lines.filter_map(|it| it.split_once('§')).map(|(code, gives)| (code.trim(), gives.trim()))))
}

/// The linted file comes first.
fn compose((mut code, given): (String, &str), links: &[Link], (misuse, _): Part) -> Vec<(String, String)> {
    let (mut files, mut given, mut read) = (Vec::new(), given.to_owned(), "$value".to_owned());
    for (nth, &((statements, gives), boundary)) in links.iter().enumerate() {
        let fill = |text: &str| {
            text.replace("$x", &format!("x{nth}")).replace("$file", &format!("./f{nth}")).replace("$in", &given)
        };
        code += &fill(statements);
        if let Some((export, import)) = boundary {
            files.push((format!("f{nth}.ts"), std::mem::replace(&mut code, fill(import)) + &fill(export)));
        }
        if gives.contains("$value") {
            (given, read) = (fill("$x"), read.replace("$value", gives));
        } else {
            given = fill(gives);
        }
    }
    if links.iter().any(|((_, gives), _)| gives.contains("$value")) {
        code += &format!("declare const $value: {given};");
        given = read;
    }
    files.insert(0, ("main.ts".to_owned(), code + &misuse.replace("$in", &given)));
    files
}

#[track_caller]
fn assert_same_findings(source: &str, carrier: &str, misuse: &str, modules: &str) {
    let link = (part(carrier), prop::option::weighted(0.7, part(modules)));
    let programs = (part(source), prop::collection::vec(link, 1..=3), part(misuse));
    let (mut runner, mut with_findings) = (TestRunner::deterministic(), 0);
    for _ in 0..PROGRAMS {
        let ((code, given), links, misuse) = programs.new_tree(&mut runner).unwrap().current();
        let files = compose((code.to_owned(), given), &links, misuse);
        let (findings, differences) = compare_program(&files);
        assert!(differences.is_empty(), "{differences:#?} in {files:#?}");
        with_findings += usize::from(findings > 0);
    }
    assert!(with_findings > PROGRAMS / 10, "only {with_findings} programs of {source} have a finding");
}

#[test]
fn a_symbol_that_is_converted() {
    ["es", "commonjs"].iter().for_each(|it| assert_same_findings("symbol", "value", "symbol use", it));
}

#[test]
fn a_symbol_type_that_is_converted() {
    assert_same_findings("symbol type", "type", "symbol use", "es");
}

#[test]
fn an_object_whose_symbols_are_dropped() {
    ["es", "commonjs"].iter().for_each(|it| assert_same_findings("holder", "value", "holder use", it));
}

#[test]
fn a_table_that_keys_are_made_from() {
    ["es", "commonjs"].iter().for_each(|it| assert_same_findings("table", "value", "table use", it));
}
