//! Real code has few bad keys. Changing some of its strings or names gives it thousands, by routes that no test
//! was written for.

use std::{fs, path::Path};

use oxc_ast::AstKind;
use oxc_span::Span;
use symlint_syntax::Script;

use crate::{assert_same_findings_in, files, tested_folder};

/// More would turn nearly everything into a symbol, which the reach finds easy.
const ONE_IN: usize = 7;

/// The places that can be changed, each with what to write there.
type Changes = Vec<(Span, &'static str)>;

fn strings(script: &Script<'_>, value: &'static str, declared: &'static str) -> Changes {
    let (nodes, text) = (&script.model().nodes, script.program.source_text);
    let in_code = nodes.ids().filter_map(|node| match (nodes.kind(node), nodes.parent_kind(node)) {
        (AstKind::TSStringKeyword(it), _) => Some((it.span, declared)),
        (AstKind::StringLiteral(it), parent) if !nodes.is_ambient(node) => {
            let is_value = match parent {
                AstKind::ArrayExpression(_) | AstKind::ReturnStatement(_) => true,
                AstKind::CallExpression(call) => !call.is_require_call(),
                AstKind::AssignmentExpression(_)
                | AstKind::ConditionalExpression(_)
                | AstKind::FormalParameter(_)
                | AstKind::LogicalExpression(_)
                | AstKind::NewExpression(_)
                | AstKind::ObjectProperty(_)
                | AstKind::PropertyDefinition(_)
                | AstKind::VariableDeclarator(_) => !nodes.is_first_child(node),
                _ => false,
            };
            is_value.then_some((it.span, value))
        }
        _ => None,
    });
    let in_comments = script.program.comments.iter().filter(|it| it.is_jsdoc()).flat_map(|comment| {
        let found = comment.span.source_text(text).match_indices("{string");
        found
            .map(|(at, word)| (Span::sized(comment.span.start + at as u32, word.len() as u32).shrink_left(1), declared))
    });
    in_code.chain(in_comments).collect()
}

/// The members of tables, enums and classes, and the names that are assigned on an object such as `exports`.
fn entries(script: &Script<'_>) -> Changes {
    let nodes = &script.model().nodes;
    let names = nodes.ids().filter_map(|node| match nodes.kind(node) {
        AstKind::ObjectProperty(it) if !it.shorthand => Some(it.key.node_id()),
        AstKind::PropertyDefinition(it) => Some(it.key.node_id()),
        AstKind::TSEnumMember(_) => nodes.children(node).next(),
        AstKind::AssignmentExpression(it) => nodes.children(it.left.node_id()).last(),
        _ => None,
    });
    names.filter_map(|it| Some((Span::empty(nodes.kind(it).as_identifier_name()?.span.end), "_"))).collect()
}

fn seeded(path: &Path, changes: fn(&Script<'_>) -> Changes, skipped: &mut usize) -> Option<String> {
    let (mut text, mut found) = (symlint_syntax::read(path).ok()?.text, Vec::new());
    symlint_syntax::parse(path, &text, |script| found.extend(changes(script))).ok()?;
    found.sort_by_key(|(span, _)| std::cmp::Reverse(span.start));
    for (span, other) in found {
        *skipped = (*skipped + 1) % ONE_IN;
        if *skipped == 0 {
            text.replace_range(span.start as usize..span.end as usize, other);
        }
    }
    Some(text)
}

#[track_caller]
fn assert_same_findings_with(name: &str, changes: fn(&Script<'_>) -> Changes) {
    // It stays, since the failures name its files.
    let (folder, copy) = (tested_folder(), Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("seeded-{name}")));
    _ = fs::remove_dir_all(&copy);
    let mut skipped = 0;
    for path in files(&folder) {
        let target = copy.join(path.strip_prefix(&folder).unwrap());
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        let changed = symlint_syntax::is_source(&path).then(|| seeded(&path, changes, &mut skipped)).flatten();
        fs::write(target, changed.map_or_else(|| fs::read(&path).unwrap(), String::into_bytes)).unwrap();
    }
    assert_same_findings_in(&copy);
}

#[test]
fn findings_are_the_same_with_symbols_for_strings() {
    assert_same_findings_with("symbols", |it| strings(it, "Symbol()", "symbol"));
}

#[test]
fn findings_are_the_same_with_objects_for_strings() {
    assert_same_findings_with("objects", |it| strings(it, "({})", "object"));
}

#[test]
fn findings_are_the_same_with_entries_renamed() {
    assert_same_findings_with("names", entries);
}
