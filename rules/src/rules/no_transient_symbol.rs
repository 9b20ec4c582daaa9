use oxc_syntax::{node::NodeId, symbol::SymbolId};
use symlint_infer::source::{argument, is_loop};

use super::prelude::*;
use crate::{RuleOption, keys};

static META: RuleMeta = RuleMeta {
    name: "no-transient-symbol",
    category: Category::Correctness,
    in_tests: InTests::Skipped,
    summary: "Reports a new symbol that is looked up or compared while nothing else can hold it.",
    fixes: &[FixKind::Suggestion],
    options: &[RuleOption {
        name: "writes",
        description: "Also report a new symbol that is only written, as in `{ [Symbol()]: value }`.",
    }],
    docs: Docs {
        reports: "A fresh `Symbol()` that is compared, looked up in an object or a collection, or names a class member:
            directly, through a factory, or through a variable that has not been stored anywhere yet. Vue's `inject`
            and Svelte's `getContext` and `hasContext` are lookups too.",
        why: "Each call of `Symbol()` makes a different symbol, whatever its description. The lookup always misses, the
            comparison is always false, and the member cannot be reached.",
        language: "js",
        wrong: r#"
            export function cached(target, compute) {
              const slot = Symbol("cache");
              return (target[slot] ??= compute());
            }"#,
        right: r#"
            const slot = Symbol("cache");
            export function cached(target, compute) {
              return (target[slot] ??= compute());
            }"#,
        leaves_alone: "A symbol that is stored or passed on first, compared with itself, or that a loop or a closure uses again.",
        fix: "A suggestion replaces `Symbol` with `Symbol.for`.",
        tsc: "Some comparisons of a `unique symbol`. No lookups.",
    },
};

/// A variable with more uses than this is not followed.
const MAX_USES: usize = 32;

pub(super) struct NoTransientSymbol;

impl Rule for NoTransientSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::BinaryExpression, AstType::SwitchCase, AstType::CallExpression]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        for sought in sought_by(node, cx).into_iter().flatten() {
            let label =
                if matches!(node, AstKind::CallExpression(_)) { "is never found" } else { "equals nothing else" };
            check(sought, node, label, cx);
        }
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        match key.operation {
            _ if key.value.as_symbol().is_none() => {}
            Operation::Read | Operation::Test | Operation::Delete | Operation::Update => {
                check(key.expression, key.holder, "is never found", cx)
            }
            Operation::Write | Operation::Entry if !cx.has_option(&META, "writes") => {}
            _ if cx.infer.is_fresh_symbol(key.expression) => {
                report(key.expression, key.expression, "cannot be named again", cx)
            }
            _ => {}
        }
    }
}

/// What a comparison or a collection's method looks for.
fn sought_by<'a>(node: AstKind<'a>, cx: &Context<'a>) -> [Option<&'a Expression<'a>>; 2] {
    let sought = match node {
        AstKind::BinaryExpression(it) if it.operator.is_equality() => {
            let is_candidate = |side: &Expression<'_>| !side.is_literal() && !side.is_undefined();
            [&it.left, &it.right].map(|side| (is_candidate(&it.left) && is_candidate(&it.right)).then_some(side))
        }
        AstKind::SwitchCase(it) => [it.test.as_ref(), None],
        AstKind::CallExpression(it) if cx.tree.builtin(&it.callee) == Some("Object.is") => {
            [0, 1].map(|at| argument(&it.arguments, at))
        }
        AstKind::CallExpression(it) if is_context_lookup(it, cx) => [argument(&it.arguments, 0), None],
        AstKind::CallExpression(it) if it.arguments.len() == 1 => {
            let method = cx.tree.named_member(&it.callee);
            let is_lookup =
                method.is_some_and(|it| matches!(it.name, "get" | "has" | "delete" | "includes" | "indexOf"));
            [argument(&it.arguments, 0).filter(|_| is_lookup), None]
        }
        _ => [None, None],
    };
    // A symbol does equal itself.
    let [left, right] = sought.map(|it| cx.tree.variable(it?));
    if left.is_some() && left == right { [None, None] } else { sought }
}

/// A framework's function that finds what an ancestor component has provided under a key.
fn is_context_lookup(call: &CallExpression<'_>, cx: &Context<'_>) -> bool {
    let package = match call.callee.get_identifier_reference().map(|it| it.name.as_str()) {
        Some("inject") => "vue",
        Some("getContext" | "hasContext") => "svelte",
        _ => return false,
    };
    // Nuxt imports `inject` into components by itself.
    cx.tree.variable(&call.callee).map_or(cx.tree.embedded, |it| cx.tree.module_of(it) == Some(package))
}

fn check<'a>(sought: &'a Expression<'a>, lookup: AstKind<'a>, label: &str, cx: &Context<'a>) {
    let variable = cx.tree.variable(sought);
    let made = variable.map_or(Some(sought), |it| cx.tree.initialiser(it));
    let Some(made) = made.filter(|it| matches!(cx.tree.inner(it), AstKind::CallExpression(_))) else { return };
    if variable.is_none_or(|it| is_still_private(it, sought, lookup, cx))
        && cx.infer.is_fresh_symbol(made)
        && !may_keep(lookup, cx)
    {
        report(sought, made, label, cx);
    }
}

/// A `get` that is not a standard collection's may well create what it does not find.
fn may_keep(lookup: AstKind<'_>, cx: &Context<'_>) -> bool {
    let Some(call) = lookup.as_call_expression() else { return false };
    let is_standard =
        |it: &Value| it.as_object().is_some_and(|it| it.list_kind().is_some() || it.native_class().is_some());
    cx.tree.named_member(&call.callee).is_some_and(|it| !cx.value(it.object).always(is_standard))
        && cx.value(&call.callee).as_object().is_some_and(|it| it.is_callable())
}

/// Whether this is the first lookup of the variable, and nothing can have stored it by then.
fn is_still_private<'a>(variable: SymbolId, sought: &Expression<'a>, lookup: AstKind<'a>, cx: &Context<'a>) -> bool {
    let tree = cx.tree;
    if tree.references(variable).nth(MAX_USES).is_some() {
        return false;
    }
    let own = tree.inner(sought).node_id();
    // In `object[key] = object[key] + 1` the write comes second.
    let is_written_after = |key: NodeId| match tree.consumer(key).0 {
        AstKind::ComputedMemberExpression(target) => {
            tree.assigned_value(target.node_id()).is_some_and(|it| it.span().contains_inclusive(lookup.span()))
        }
        _ => false,
    };
    let mut others = tree.references(variable).filter(|&it| it != own && !is_written_after(it));
    // What a template does with a key comes after its component's own lookups, and only descendants can see it.
    let is_in_setup = tree.runs_on_load(own) && lookup.as_call_expression().is_some_and(|it| is_context_lookup(it, cx));
    let declaration = tree.scoping.symbol_declaration(variable);
    let has_export = || tree.ancestors(declaration).any(|(kind, _)| matches!(kind, AstKind::ExportDeclaration(_)));
    let is_shared = if is_in_setup { has_export() } else { tree.is_public(variable) };
    if others.clone().any(|it| tree.span(it).start < sought.span().start) || is_shared {
        return false;
    }
    let is_key = keys::parts(lookup, tree).is_some();
    // A key that is never written at all is `no-unset-symbol-key`'s.
    if !is_key && others.clone().all(|it| is_lookup(it, cx)) {
        return true;
    }
    let owner = tree.owner(declaration);
    let repeats =
        tree.ancestors(own).any(|(kind, _)| is_loop(kind) && !kind.span().contains_inclusive(tree.span(declaration)));
    let is_hoisted = |it: NodeId| {
        let functions = tree.ancestors(it).take_while(|(kind, _)| kind.node_id() != owner);
        functions.filter_map(|(kind, _)| kind.as_function()).any(Function::is_declaration)
    };
    let end = if let AstKind::SwitchCase(_) = lookup { sought.span().end } else { lookup.span().end };
    tree.owner(own) == owner
        && !tree.runs_on_load(declaration)
        && !repeats
        && !others.any(|it| tree.span(it).start < end || is_hoisted(it))
}

fn is_lookup(reference: NodeId, cx: &Context<'_>) -> bool {
    let (consumer, span) = cx.tree.consumer(reference);
    sought_by(consumer, cx).into_iter().flatten().any(|it| it.span() == span)
}

fn report(sought: &Expression<'_>, made: &Expression<'_>, label: &str, cx: &Context<'_>) {
    let call = cx.tree.inner(made).as_call_expression();
    let direct = call.filter(|it| it.arguments.len() == 1 && cx.tree.is_global(&it.callee, "Symbol"));
    let symbol = cx.value(made);
    cx.report(
        &META,
        format!("{} is a new symbol that nothing else holds", cx.quote(sought.span())),
        sought.span(),
        label,
    )
    .cause(symbol.site(), "makes a different symbol each time")
    .fix(FixKind::Suggestion, "Use `Symbol.for`", direct.map(|it| Edit::replace(it.callee.span(), "Symbol.for")))
    .help("Make the symbol once and share it, or use `Symbol.for`.");
}
