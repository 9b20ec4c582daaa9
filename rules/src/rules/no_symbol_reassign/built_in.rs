//! A write to a property of `Symbol` that the language defines.

use symlint_infer::source::is_branch;

use super::{META, assign_if_missing, is_guarded};
use crate::rules::prelude::*;

pub(super) fn check(assignment: &AssignmentExpression<'_>, name: &str, cx: &Context<'_>) {
    let (tree, node) = (cx.tree, assignment.node_id());
    let is_strict = tree.is_strict(node);
    // Outside strict code, `Symbol.x = Symbol.x || …` does what it means to.
    let is_harmless = !is_strict && tree.text(assignment.right.span()).contains(&format!(".{name}"));
    let is_conditional =
        tree.ancestors(node).any(|(kind, child)| is_branch(kind, child) && !always_holds(kind, child, cx));
    if !is_harmless && !is_conditional && !is_guarded(node, name, cx) && !cx.is_meant_to_throw(node) {
        let label = if is_strict {
            "throws a TypeError wherever it already exists"
        } else {
            "is ignored wherever it already exists"
        };
        cx.report(&META, format!("`Symbol.{name}` is read-only"), assignment.left.span(), label)
            .fix(FixKind::Suggestion, "Assign only if it is missing", assign_if_missing(assignment, cx))
            .help("Assign it only if it is missing, with `??=`.");
    }
}

/// `if (typeof Symbol === "function")` guards nothing on a runtime that has the built-in.
fn always_holds(branch: AstKind<'_>, child: Span, cx: &Context<'_>) -> bool {
    let Some(test) = branch.as_if_statement().filter(|it| it.consequent.span() == child).map(|it| it.test.span())
    else {
        return false;
    };
    let words: String = cx.tree.text(test).chars().take(60).filter(|it| it.is_alphabetic() || *it == '!').collect();
    matches!(&*words, "typeofSymbolfunction" | "typeofSymbol!undefined")
}
