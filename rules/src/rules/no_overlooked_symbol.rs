use oxc_syntax::{node::NodeId, symbol::SymbolId};
use symlint_infer::source::string_literal;

use super::prelude::*;
use crate::entries::EntryUse;

static META: RuleMeta = RuleMeta {
    name: "no-overlooked-symbol",
    category: Category::Pedantic,
    in_tests: InTests::Skipped,
    summary: "Reports a test for a string that takes a symbol for a missing argument.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "`typeof name === \"string\"` on an optional `string | symbol` parameter, where a string goes on to be a key
            and nothing tells a symbol from `undefined`.",
        why: "The test was written to ask whether the argument was given. A symbol fails it, and gets what was meant for no
            argument, such as clearing everything.",
        language: "ts",
        wrong: r#"
            const listeners = new Map<string | symbol, Set<() => void>>();
            export function clear(event?: string | symbol) {
              if (typeof event === "string") listeners.delete(event);
              else listeners.clear();
            }"#,
        right: r#"
            const listeners = new Map<string | symbol, Set<() => void>>();
            export function clear(event?: string | symbol) {
              if (event !== undefined) listeners.delete(event);
              else listeners.clear();
            }"#,
        leaves_alone: "A branch that needs a string, a function that also tests for a symbol or uses the parameter
            elsewhere, and a parameter that can be an object or a function.",
        fix: "A suggestion compares with `undefined`.",
        tsc: "No.",
    },
};

/// A variable with more uses than this is not followed.
const MAX_USES: usize = 30;
/// How many constants a key may pass through.
const MAX_STEPS: usize = 3;

pub(super) struct NoOverlookedSymbol;

impl Rule for NoOverlookedSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::UnaryExpression]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        let tree = cx.tree;
        let Some(operand) = node.as_unary_expression().filter(|it| it.operator.is_typeof()).map(|it| &it.argument)
        else {
            return;
        };
        let Some(test) = tree.parent(node.node_id()).as_binary_expression().filter(|it| compares_with(it, "string"))
        else {
            return;
        };
        let Some(variable) = tree.variable(operand).filter(|&it| is_followed_parameter(it, cx)) else { return };
        let is_equal = matches!(test.operator, BinaryOperator::Equality | BinaryOperator::StrictEquality);
        let Some(branch) = string_branch(test, is_equal, cx) else { return };
        let others = tree.references(variable).filter(|&it| !test.span.contains_inclusive(tree.span(it)));
        let (inside, outside): (Vec<_>, Vec<_>) = others.partition(|&it| branch.contains_inclusive(tree.span(it)));
        let Some(&used) = inside.iter().find(|&&it| becomes_key(it, MAX_STEPS, cx)) else { return };
        if !outside.iter().all(|&it| only_validates(it, cx)) || inside.iter().any(|&it| needs_string(it, cx)) {
            return;
        }
        let value = cx.value(operand);
        let is_key_or_absent =
            |it: &Value| it.is_nullish() || matches!(it, Value::String(_) | Value::Number(_) | Value::Symbol(_));
        let Some(symbol) = value.possible_symbol().filter(|_| value.members().iter().any(Value::is_nullish)) else {
            return;
        };
        if !value.always(is_key_or_absent) {
            return;
        }
        let name = tree.text(operand.span());
        let is_nullable = value.members().iter().any(|it| matches!(it, Value::Null));
        let operator = if is_equal { '!' } else { '=' };
        let repair = format!("{name} {operator}{}", if is_nullable { "= null" } else { "== undefined" });
        cx.report(
            &META,
            format!("A symbol in `{name}` is treated as if it were not given"),
            test.span,
            "a symbol fails this test",
        )
        .label(tree.span(used), "only a string gets here")
        .cause(symbol.site.as_ref(), "a symbol is allowed here")
        .fix(FixKind::Suggestion, format!("Test `{repair}`"), [Edit::replace(test.span, &*repair)])
        .help(format!("Test `{repair}`."));
    }
}

fn compares_with(test: &BinaryExpression<'_>, type_name: &str) -> bool {
    test.operator.is_equality() && [&test.left, &test.right].into_iter().any(|it| string_literal(it) == Some(type_name))
}

fn is_followed_parameter(variable: SymbolId, cx: &Context<'_>) -> bool {
    matches!(cx.tree.declaration(variable), AstKind::FormalParameter(_))
        && !cx.tree.is_reassigned(variable)
        && cx.tree.references(variable).nth(MAX_USES).is_none()
}

/// The code that runs only for a string.
fn string_branch(test: &BinaryExpression<'_>, is_equal: bool, cx: &Context<'_>) -> Option<Span> {
    match cx.tree.parent(test.node_id()) {
        AstKind::ConditionalExpression(it) if it.test.span() == test.span => {
            Some(if is_equal { it.consequent.span() } else { it.alternate.span() })
        }
        AstKind::IfStatement(it) if is_equal => Some(it.consequent.span()),
        AstKind::IfStatement(it) if cx.tree.leaves(&it.consequent) => {
            Some(Span::new(it.consequent.span().end, cx.tree.parent(it.node_id()).span().end))
        }
        AstKind::IfStatement(it) => it.alternate.as_ref().map(GetSpan::span),
        _ => None,
    }
}

/// Whether the value of `node` picks an entry, or is passed where a symbol is declared to be welcome.
fn becomes_key(node: NodeId, steps: usize, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let Some(steps) = steps.checked_sub(1) else { return false };
    match tree.consumer(node).0 {
        _ if EntryUse::at(node, tree).is_some() => true,
        AstKind::ConditionalExpression(it) => becomes_key(it.node_id(), steps + 1, cx),
        AstKind::VariableDeclarator(it) => it.id.get_binding_identifier().is_some_and(|name| {
            tree.references(tree.declared(name)).take(MAX_USES).any(|it| becomes_key(it, steps, cx))
        }),
        AstKind::CallExpression(_) => cx.infer.expected_type(node).is_some_and(|it| it.possible_symbol().is_some()),
        _ => false,
    }
}

fn needs_string(node: NodeId, cx: &Context<'_>) -> bool {
    let is_strings_only = |it: Value| it.is_exact() && it.possible_symbol().is_none();
    match cx.tree.consumer(node).0 {
        AstKind::StaticMemberExpression(_) | AstKind::TemplateLiteral(_) => true,
        AstKind::BinaryExpression(it) => !it.operator.is_equality() && !it.operator.is_in(),
        AstKind::ComputedMemberExpression(it) => cx.infer.shape(&cx.value(&it.object)).is_some_and(|shape| {
            shape.index_keys().next().is_some() && shape.index_keys().all(|it| it.as_symbol().is_none())
        }),
        _ => match EntryUse::at(node, cx.tree).and_then(|it| it.store) {
            Some(map) => {
                let keys = cx.infer.member(&cx.infer.element(&cx.value(map)), &"0".into());
                matches!(keys, Value::String(None))
            }
            None => cx.infer.expected_type(node).is_some_and(is_strings_only),
        },
    }
}

/// A use that cannot give a symbol a treatment of its own: an assertion, or a test for `undefined` or a string.
fn only_validates(node: NodeId, cx: &Context<'_>) -> bool {
    match cx.tree.consumer(node).0 {
        AstKind::CallExpression(_) => cx.tree.is_asserted(node),
        AstKind::UnaryExpression(it) => cx.tree.parent(it.node_id()).as_binary_expression().is_some_and(|test| {
            compares_with(test, "string") || (compares_with(test, "undefined") && guards_assertion(test, cx))
        }),
        AstKind::BinaryExpression(it) => it.operator.is_equality() && guards_assertion(it, cx),
        _ => false,
    }
}

/// `if (name !== undefined) assertName(name);`
fn guards_assertion(test: &BinaryExpression<'_>, cx: &Context<'_>) -> bool {
    let guarded = cx.tree.parent(test.node_id()).as_if_statement().filter(|it| it.alternate.is_none());
    guarded.is_some_and(|it| cx.tree.inside(it.node_id()).take(MAX_USES).any(|it| cx.tree.is_asserted(it.node_id())))
}
