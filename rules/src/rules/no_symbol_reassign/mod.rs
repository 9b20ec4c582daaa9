mod built_in;
mod moved;
mod replaced;
mod slot;

use oxc_syntax::node::NodeId;
use symlint_infer::{WELL_KNOWN, source::NamedMember};

use self::slot::Slot;
use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-symbol-reassign",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a symbol key that is replaced by a different symbol.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "A variable, field or table entry that is given a new symbol after it may have been used as a key: of an
            object, of a `Map`, or of `provide` and `inject` or `setContext` and `getContext`. That includes an exported
            variable, and one that starts empty and is set by a function that can run twice.

            Also a read through a variable that has moved to another symbol since the write, and an unguarded write to a
            built-in such as `Symbol.dispose`.",
        why: "Whatever was stored under the old symbol can no longer be reached. The built-ins are read-only, so a
            polyfill that assigns one throws in strict code as soon as the runtime has it.",
        language: "js",
        wrong: r#"
            let slot = Symbol("slot");
            export const store = (target, value) => (target[slot] = value);
            export function setUp() {
              slot = Symbol("slot");
            }"#,
        right: r#"
            let slot;
            export const store = (target, value) => (target[slot] = value);
            export function setUp() {
              slot ??= Symbol("slot");
            }"#,
        leaves_alone: "Lazy initialisation, a choice that is made before the first use, a variable that selects among
            named symbols, and tokens that are compared. Also a function that deals with the old entries: it deletes them,
            keeps the old key, empties the store, or is named `clear…` or `invalidate…`.",
        fix: "A suggestion replaces `=` with `??=`.",
        tsc: "Only a write to a built-in, and not once `Symbol` is cast.",
    },
};

/// Later writes are not compared with uses beyond this many.
const MAX_COMPARED: usize = 50;

pub(super) struct NoSymbolReassign;

impl Rule for NoSymbolReassign {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::AssignmentExpression, AstType::Class]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        match node {
            AstKind::Class(class) => Slot::fields(class, cx).iter().for_each(|slot| replaced::check(slot, cx)),
            AstKind::AssignmentExpression(it)
                if it.operator.is_assign()
                    && let Some(target) = NamedMember::of(cx.tree.inner_at(it.left.node_id())) =>
            {
                if WELL_KNOWN.contains(&target.name) && cx.tree.builtin(target.object) == Some("Symbol") {
                    built_in::check(it, target.name, cx);
                } else {
                    replaced::check_entry(it, target, cx);
                }
            }
            _ => {}
        }
    }

    fn file(&self, cx: &Context<'_>) {
        let reassigned = cx.tree.scoping.symbol_ids().filter(|&it| cx.tree.is_reassigned(it));
        for slot in reassigned.filter_map(|it| Slot::variable(it, cx)) {
            replaced::check(&slot, cx);
            moved::check(&slot, cx);
        }
    }
}

/// Whether a condition around the write, or an early exit before it, asks about `name`.
fn is_guarded(write: NodeId, name: &str, cx: &Context<'_>) -> bool {
    let asks = |test: &Expression<'_>| cx.tree.text(test.span()).contains(name);
    let exits = |statements: &[Statement<'_>], before: Span| {
        let earlier = &statements[..statements.partition_point(|it| it.span().end <= before.start)];
        earlier
            .iter()
            .rev()
            .take(MAX_COMPARED)
            .any(|it| matches!(it, Statement::IfStatement(it) if asks(&it.test) && cx.tree.leaves(&it.consequent)))
    };
    cx.tree.ancestors(write).any(|(kind, child)| match kind {
        AstKind::IfStatement(it) => asks(&it.test),
        AstKind::ConditionalExpression(it) => asks(&it.test),
        AstKind::LogicalExpression(it) => it.right.span() == child && asks(&it.left),
        AstKind::FunctionBody(it) => exits(&it.statements, child),
        AstKind::BlockStatement(it) => exits(&it.body, child),
        _ => false,
    })
}

fn assign_if_missing(assignment: &AssignmentExpression<'_>, cx: &Context<'_>) -> Option<Edit> {
    let between = Span::new(assignment.left.span().end, assignment.right.span().start);
    let text = cx.tree.text(between);
    let at = text.find('=').filter(|_| !text.contains('/'))?;
    Some(Edit::insert(between.start + at as u32, "??"))
}
