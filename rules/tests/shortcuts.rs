//! The shortcuts that skip files and expressions must not change a finding.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use oxc_ast::ast::Expression;
use oxc_ast_visit::{Visit, walk};
use oxc_span::GetSpan;
use symlint_infer::{Inference, Project};
use symlint_rules::{ActiveRule, Finding, Request, Settings, all_rules, check, check_without_shortcuts};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| symlint_syntax::is_source(path)).collect()
}

/// `SYMLINT_TEST_FOLDER` names other code to compare on, such as the benchmark's packages.
fn folder() -> PathBuf {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("test-corpus");
    env::var_os("SYMLINT_TEST_FOLDER").map_or(corpus, PathBuf::from)
}

#[test]
fn findings_are_the_same_without_shortcuts() {
    let folder = folder();
    let every_option = |rule: &'static symlint_rules::RuleMeta| rule.options.iter().map(|it| it.name).collect();
    let rules: Vec<_> = all_rules().map(|rule| ActiveRule { rule, options: every_option(rule) }).collect();
    let (project, settings) = (Project::default(), Settings::default());
    let (mut compared, mut differences) = (0, Vec::new());
    for path in sources(&folder) {
        let Ok(source) = symlint_syntax::read(&path) else { continue };
        let request = Request { path: &path, project: &project, batch: None, rules: &rules, settings: &settings };
        let describe = |it: &Finding| {
            let line = source.text[..it.labels[0].span.start as usize].matches('\n').count() + 1;
            format!("{}:{line} {} {}", path.display(), it.rule.name, it.message)
        };
        _ = symlint_syntax::parse(&path, &source.text, |script| {
            let quick: Vec<_> = check(script, &request).iter().map(describe).collect();
            let full: Vec<_> = check_without_shortcuts(script, &request).iter().map(describe).collect();
            compared += full.len();
            differences.extend(full.iter().filter(|it| !quick.contains(it)).map(|it| format!("lost: {it}")));
            differences.extend(quick.iter().filter(|it| !full.contains(it)).map(|it| format!("gained: {it}")));
        });
    }
    assert!(compared > 0, "nothing was found in {}", folder.display());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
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
    let (project, mut symbols, mut missed) = (Project::default(), 0, Vec::new());
    let mut spurious = 0;
    for path in sources(&folder()) {
        let Ok(source) = symlint_syntax::read(&path) else { continue };
        _ = symlint_syntax::parse(&path, &source.text, |script| {
            if script.program.source_type.is_typescript_definition() {
                return;
            }
            let infer = Inference::new(script.model(), script.embedded, &path, &project, None);
            let check = |expression: &Expression<'_>| {
                if infer.value(expression).possible_symbol().is_none() {
                    spurious += usize::from(infer.may_be_symbol(expression));
                    return;
                }
                symbols += 1;
                if !infer.may_be_symbol(expression) {
                    let line = source.text[..expression.span().start as usize].matches('\n').count() + 1;
                    missed.push(format!(
                        "{}:{line} {:.60?}",
                        path.display(),
                        expression.span().source_text(&source.text).chars().take(60).collect::<String>()
                    ));
                }
            };
            Expressions(check).visit_program(script.program);
        });
    }
    assert!(symbols > 0, "no symbols in {}", folder().display());
    assert!(missed.is_empty(), "{spurious} {} of {symbols} were missed:\n{}", missed.len(), missed.join("\n"));
}
