//! Calls `symlint::lint` as an outside program does. Released code looks like this, so this file never changes.

use std::fs;

use symlint::{ActiveRule, Code, LintOptions, Project, Severity, all_rules, lint};

#[test]
fn a_program_lints_a_text_with_its_imports() {
    let folder = tempfile::tempdir().unwrap();
    let (keys, user) = (folder.path().join("keys.js"), folder.path().join("use.js"));
    fs::write(&keys, "export const kOpen = Symbol();").unwrap();
    let text = "import { kOpen } from './keys.js';\nexport const label = `${kOpen}`;";

    let rules = all_rules().map(|rule| (ActiveRule { rule, options: Vec::new() }, Severity::Warning));
    let options = LintOptions::new(rules, &["Symbol.extra".to_owned()]);
    let project = Project::default();
    let diagnostics = lint(&user, text, &options, &project);

    let [found] = &diagnostics[..] else { panic!("{diagnostics:?}") };
    assert!(matches!(found.code, Code::Rule(rule) if rule.name == "no-symbol-coercion"));
    assert_eq!((found.code.name(), found.severity), ("no-symbol-coercion", Severity::Warning));
    assert!(found.message.contains("kOpen") && found.help.is_some());
    assert_eq!(found.labels[0].span.source_text(text), "kOpen");
    assert!(found.labels[1].file.as_ref().is_some_and(|it| it.ends_with("keys.js")));
    assert!(found.fix.as_ref().is_some_and(|it| it.edits.iter().any(|edit| edit.text.contains("String"))));

    project.set_overlay(&keys, Some("export const kOpen = 'open';".into()));
    assert!(lint(&user, text, &options.clone().inside_host(), &project).is_empty());
    project.set_overlay(&keys, None);
    project.refresh();
    assert_eq!(lint(&user, text, &options, &project).len(), 1);
}

#[test]
fn the_paths_of_the_first_release_name_the_same_things() {
    let rules = symlint_rules::all_rules().map(|rule| symlint_rules::ActiveRule { rule, options: Vec::new() });
    let options = LintOptions::new(rules.map(|it| (it, Severity::Error)), &[]);
    let path = std::env::temp_dir().join("a.js");
    let diagnostics = lint(&path, "new Symbol()", &options, &symlint_infer::Project::default());
    let fix: &symlint_rules::Fix = diagnostics[0].fix.as_ref().unwrap();
    assert!(matches!(fix.kind, symlint_rules::FixKind::Safe | symlint_rules::FixKind::Suggestion));
    assert_eq!(diagnostics[0].code.name(), "no-symbol-wrapper");
}
