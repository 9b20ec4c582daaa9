//! Real code has few misused symbols. Turning some of its strings into symbols gives it thousands, by routes that
//! nobody here thought of.

use std::{fs, path::Path};

use oxc_ast::AstKind;
use oxc_span::Span;
use symlint_syntax::Script;

use crate::{assert_same_findings_in, files, tested_folder};

/// More would turn nearly everything into a symbol, which the reach finds easy.
const ONE_IN: usize = 7;

/// The string values and the `string` types, each with what to write instead.
fn strings(script: &Script<'_>) -> Vec<(Span, &'static str)> {
    let (nodes, text) = (&script.model().nodes, script.program.source_text);
    let in_code = nodes.ids().filter_map(|node| match (nodes.kind(node), nodes.parent_kind(node)) {
        (AstKind::TSStringKeyword(it), _) => Some((it.span, "symbol")),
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
            is_value.then_some((it.span, "Symbol()"))
        }
        _ => None,
    });
    let in_comments = script.program.comments.iter().filter(|it| it.is_jsdoc()).flat_map(|comment| {
        let found = comment.span.source_text(text).match_indices("{string");
        found.map(|(at, word)| (Span::sized(comment.span.start + at as u32, word.len() as u32), "{symbol"))
    });
    in_code.chain(in_comments).collect()
}

fn with_symbols(path: &Path, skipped: &mut usize) -> Option<String> {
    let (mut text, mut found) = (symlint_syntax::read(path).ok()?.text, Vec::new());
    symlint_syntax::parse(path, &text, |script| found.extend(strings(script))).ok()?;
    found.sort_by_key(|(span, _)| std::cmp::Reverse(span.start));
    for (span, symbol) in found {
        *skipped = (*skipped + 1) % ONE_IN;
        if *skipped == 0 {
            text.replace_range(span.start as usize..span.end as usize, symbol);
        }
    }
    Some(text)
}

#[test]
fn findings_are_the_same_with_symbols_for_strings() {
    // It stays, since the failures name its files.
    let (folder, copy) = (tested_folder(), Path::new(env!("CARGO_TARGET_TMPDIR")).join("seeded"));
    _ = fs::remove_dir_all(&copy);
    let mut skipped = 0;
    for path in files(&folder) {
        let target = copy.join(path.strip_prefix(&folder).unwrap());
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        let changed = symlint_syntax::is_source(&path).then(|| with_symbols(&path, &mut skipped)).flatten();
        fs::write(target, changed.map_or_else(|| fs::read(&path).unwrap(), String::into_bytes)).unwrap();
    }
    assert_same_findings_in(&copy);
}
