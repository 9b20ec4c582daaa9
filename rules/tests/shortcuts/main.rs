//! The shortcuts that skip files and expressions must not change a finding.

mod composed;
mod seeded;

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use oxc_ast::ast::Expression;
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};
use symlint_infer::{Inference, Project};
use symlint_rules::{ActiveRule, Finding, Request, Settings, all_rules, check, check_without_shortcuts};

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    files(folder).into_iter().filter(|path| symlint_syntax::is_source(path)).collect()
}

/// `SYMLINT_TEST_FOLDER` names other code to compare on, such as the benchmark's packages.
fn tested_folder() -> PathBuf {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("test-corpus");
    env::var_os("SYMLINT_TEST_FOLDER").map_or(corpus, PathBuf::from)
}

fn place(path: &Path, text: &str, span: Span) -> String {
    format!("{}:{}", path.display(), text[..span.start as usize].matches('\n').count() + 1)
}

/// How many findings the file has without shortcuts, and how those with them differ.
fn compare(path: &Path, project: &Project) -> (usize, Vec<String>) {
    let every_option = |rule: &'static symlint_rules::RuleMeta| rule.options.iter().map(|it| it.name).collect();
    let rules: Vec<_> = all_rules().map(|rule| ActiveRule { rule, options: every_option(rule) }).collect();
    let request = Request { path, project, batch: None, rules: &rules, settings: &Settings::default() };
    let (mut compared, mut differences) = (0, Vec::new());
    let Ok(source) = symlint_syntax::read(path) else { return (compared, differences) };
    let describe =
        |it: &Finding| format!("{} {} {}", place(path, &source.text, it.labels[0].span), it.rule.name, it.message);
    _ = symlint_syntax::parse(path, &source.text, |script| {
        let quick: Vec<_> = check(script, &request).iter().map(describe).collect();
        let full: Vec<_> = check_without_shortcuts(script, &request).iter().map(describe).collect();
        compared += full.len();
        differences.extend(full.iter().filter(|it| !quick.contains(it)).map(|it| format!("lost: {it}")));
        differences.extend(quick.iter().filter(|it| !full.contains(it)).map(|it| format!("gained: {it}")));
    });
    (compared, differences)
}

/// Compares on the first of the files.
fn compare_program(files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> (usize, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    compare(&folder.path().join(&files[0].0), &Project::default())
}

#[track_caller]
fn assert_same_findings_in(folder: &Path) {
    let project = Project::default();
    let (compared, differences): (Vec<_>, Vec<_>) = sources(folder).iter().map(|path| compare(path, &project)).unzip();
    let (compared, differences) = (compared.iter().sum::<usize>(), differences.concat());
    assert!(compared > 0, "nothing was found in {}", folder.display());
    assert!(differences.is_empty(), "{} of {compared} differ:\n{}", differences.len(), differences.join("\n"));
}

#[test]
fn findings_are_the_same_without_shortcuts() {
    assert_same_findings_in(&tested_folder());
}

#[test]
fn every_route_is_followed() {
    let mut failures = Vec::new();
    for route in include_str!("routes.txt").lines().filter(|it| it.starts_with('§')) {
        let files = route.split("§ ").skip(1).map(|it| it.split_once(": ").unwrap());
        match compare_program(&Vec::from_iter(files)) {
            (0, _) => failures.push(format!("no finding: {route}")),
            (_, differences) if !differences.is_empty() => failures.push(format!("differs: {route}")),
            _ => {}
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_symbol_is_found_behind_many_star_exports() {
    let stars = |prefix: &str| (0..60).map(|nth| format!("export * from './{prefix}{nth}.js';")).collect::<String>();
    let mut files = vec![("a.js".to_owned(), "import { k } from './all.js'; `${k}`".to_owned())];
    files.push(("all.js".to_owned(), stars("part")));
    files.extend((0..60).map(|nth| (format!("part{nth}.js"), format!("export * from './leaf{nth}.js';"))));
    files.extend((0..59).map(|nth| (format!("leaf{nth}.js"), format!("export const k{nth} = Symbol();"))));
    files.push(("leaf59.js".to_owned(), "export const k = Symbol();".to_owned()));
    assert_eq!(compare_program(&files), (1, Vec::new()));
}

struct Expressions<F>(F);

impl<'a, F: FnMut(&Expression<'a>)> Visit<'a> for Expressions<F> {
    fn visit_expression(&mut self, expression: &Expression<'a>) {
        self.0(expression);
        walk::walk_expression(self, expression);
    }
}

/// Stricter than comparing findings, which are few: any expression could have been an operand.
#[test]
fn every_symbol_is_reached() {
    let folder = tested_folder();
    let (project, mut symbols, mut missed) = (Project::default(), 0, Vec::new());
    for path in sources(&folder) {
        let Ok(source) = symlint_syntax::read(&path) else { continue };
        _ = symlint_syntax::parse(&path, &source.text, |script| {
            let infer = Inference::new(script.model(), script.embedded, &path, &project, None);
            let check = |expression: &Expression<'_>| {
                if infer.value(expression).possible_symbol().is_some() {
                    symbols += 1;
                    missed.extend(
                        (!infer.may_be_symbol(expression)).then(|| place(&path, &source.text, expression.span())),
                    );
                }
            };
            // Nothing in a declaration file is an operand.
            if !script.program.source_type.is_typescript_definition() {
                Expressions(check).visit_program(script.program);
            }
        });
    }
    assert!(symbols > 0, "no symbols in {}", folder.display());
    assert!(missed.is_empty(), "{} of {symbols} were missed:\n{}", missed.len(), missed.join("\n"));
}
