use oxc_syntax::{node::NodeId, symbol::SymbolId};
use symlint_infer::source::{argument_index, is_loop};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-prototype-key",
    category: Category::Pedantic,
    in_tests: InTests::Skipped,
    summary: "Reports a write through a key from outside that may be `__proto__` or `constructor`.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports:
            "A nested write (`o[a][b] = v`), a walk along a path that ends in a write, or a recursive merge, where the
            key comes from a parameter and nothing checks it.",
        why: "`o[\"__proto__\"]` is `Object.prototype`. Whoever controls the key can add a property to every object in
            the program.",
        language: "js",
        wrong: r#"
            export function set(settings, section, name, value) {
              settings[section][name] = value;
            }"#,
        right: r#"
            export function set(settings, section, name, value) {
              if (!Object.hasOwn(settings, section)) throw new Error("no such section");
              settings[section][name] = value;
            }"#,
        leaves_alone: "Numbers, symbols and keys from a known set. Objects without a prototype. A function that names
            `__proto__`, or passes the key to a check.",
        fix: "",
        tsc: "No.",
    },
};

/// How many variables are followed back to a parameter, and how many uses of one are read.
const MAX_STEPS: usize = 6;
const MAX_USES: usize = 100;

pub(super) struct NoPrototypeKey;

impl Rule for NoPrototypeKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let AstKind::ComputedMemberExpression(member) = key.holder else { return };
        let is_known = key.value.key().is_some();
        let Some(label) = (key.operation != Operation::Write && !is_known).then(|| danger(member, cx)).flatten() else {
            return;
        };
        let Some(source) = source(key.expression, MAX_STEPS, cx) else { return };
        let value = cx.value(key.expression);
        let may_be_any_name = value.members().iter().any(|it| matches!(it, Value::Unknown | Value::String(None)));
        let is_numeric = value.members().iter().any(|it| matches!(it, Value::Number(_)));
        if may_be_any_name && !is_numeric && !is_checked(key, cx) && !has_no_prototype(&member.object, cx) {
            cx.report(
                &META,
                format!("{} may be `__proto__` or `constructor`", cx.quote(key.span())),
                key.span(),
                label,
            )
            .label(cx.tree.scoping.symbol_span(source), "the key comes from here")
            .help("Refuse those keys, check with `Object.hasOwn`, or use a `Map` or `Object.create(null)`.");
        }
    }
}

/// How the object that `member` gives goes on to be written.
fn danger<'a>(member: &ComputedMemberExpression<'a>, cx: &Context<'a>) -> Option<&'static str> {
    let tree = cx.tree;
    let mut node = tree.outer(member.node_id());
    // (object[key] ??= {})
    while let parent @ (AstKind::LogicalExpression(_) | AstKind::AssignmentExpression(_)) = tree.parent(node) {
        match parent {
            AstKind::AssignmentExpression(it)
                if it.left.span() != tree.span(node) && !it.left.is_member_expression() =>
            {
                break;
            }
            _ => node = tree.outer(parent.node_id()),
        }
    }
    let holder = || tree.variable(&member.object);
    let is_written = || holder().is_some_and(|it| is_written_through(it, cx));
    match tree.parent(node) {
        AstKind::ComputedMemberExpression(outer) if outer.object.span() == tree.span(node) => {
            let is_named = || !cx.value(&outer.expression).members().iter().any(|it| matches!(it, Value::Number(_)));
            (tree.is_assigned(outer.node_id()) && is_named()).then_some("then the write changes a prototype")
        }
        AstKind::AssignmentExpression(it) => {
            let is_step = tree.text(it.left.span()) == tree.text(tree.inner(&member.object).span());
            (is_step && tree.ancestors(node).any(|(kind, _)| is_loop(kind)) && is_written())
                .then_some("then the walk enters a prototype")
        }
        AstKind::CallExpression(call) => {
            let parameter =
                tree.declaration(holder()?).as_formal_parameter().filter(|it| it.pattern.is_binding_identifier())?;
            let list = tree.parent(parameter.node_id()).as_formal_parameters()?;
            let is_recursive = list.items.get(argument_index(&call.arguments, tree.span(node))?)?.span
                == parameter.span
                && is_written()
                && cx.local(cx.value(&call.callee).site()) == Some(tree.parent(list.node_id()).span());
            is_recursive.then_some("then the recursion enters a prototype")
        }
        // path.reduce((object, key) => (object[key] ??= {}), root)
        AstKind::ArrowFunctionExpression(_) | AstKind::ReturnStatement(_) => {
            let call = tree.parent(tree.owner(node)).as_call_expression()?;
            (tree.last_name(&call.callee) == Some("reduce") && is_written())
                .then_some("then the walk enters a prototype")
        }
        _ => None,
    }
}

fn is_written_through(variable: SymbolId, cx: &Context<'_>) -> bool {
    cx.tree.references(variable).take(MAX_USES).any(|reference| {
        matches!(cx.tree.consumer(reference), (AstKind::ComputedMemberExpression(it), span) if it.object.span() == span && cx.tree.is_assigned(it.node_id()))
    })
}

/// The parameter that a key is taken from.
fn source(key: &Expression<'_>, steps: usize, cx: &Context<'_>) -> Option<SymbolId> {
    let (tree, steps) = (cx.tree, steps.checked_sub(1)?);
    let from = match tree.inner(key) {
        AstKind::StaticMemberExpression(it) => &it.object,
        AstKind::ComputedMemberExpression(it) => &it.object,
        AstKind::CallExpression(it) if tree.builtin(&it.callee).is_some() => it.arguments.first()?.as_expression()?,
        AstKind::CallExpression(it) => tree.named_member(&it.callee)?.object,
        AstKind::ConditionalExpression(it) => &it.consequent,
        _ => {
            let variable = tree.variable(key)?;
            match tree.declaration(variable) {
                AstKind::FormalParameter(it) => match iterated_by_callback(it.node_id(), cx) {
                    Some(list) => list,
                    None => return Some(variable),
                },
                AstKind::VariableDeclarator(it) => match tree.parent(tree.nodes.parent_id(it.node_id())) {
                    AstKind::ForInStatement(it) => &it.right,
                    AstKind::ForOfStatement(it) => &it.right,
                    _ => it.init.as_ref()?,
                },
                _ => return None,
            }
        }
    };
    source(from, steps, cx)
}

fn iterated_by_callback<'a>(parameter: NodeId, cx: &Context<'a>) -> Option<&'a Expression<'a>> {
    let call = cx.tree.parent(cx.tree.owner(parameter)).as_call_expression()?;
    cx.tree.named_member(&call.callee).filter(|it| matches!(it.name, "forEach" | "map" | "reduce")).map(|it| it.object)
}

fn is_checked(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let function = tree.ancestors(key.node()).filter(|(kind, _)| kind.is_function_like()).take(2).last();
    let text = function.map_or("", |(kind, _)| tree.text(kind.span()));
    let is_passed_to_check = |reference| matches!(tree.consumer(reference).0, AstKind::CallExpression(it) if tree.is_tested(reference) && !is_on_other_object(it, key, cx));
    let is_checked_by_call =
        tree.variable(key.expression).is_some_and(|it| tree.references(it).take(MAX_USES).any(is_passed_to_check));
    is_checked_by_call || text[..text.floor_char_boundary(20_000)].contains("__proto__")
}

/// `Object.hasOwn(source, key)` is true of a `__proto__` that `JSON.parse` made.
fn is_on_other_object(check: &CallExpression<'_>, key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let text = |it: Option<&Expression<'_>>| it.map(|it| cx.tree.text(it.span()));
    crate::keys::parts(cx.tree.kind(check.node_id()), cx.tree)
        .is_some_and(|(.., object)| text(object) != text(key.object))
}

fn has_no_prototype(object: &Expression<'_>, cx: &Context<'_>) -> bool {
    let value = cx.value(object);
    let is_bare = |made: &str| made.starts_with("Object.create") || made.contains("__proto__");
    let declared =
        cx.tree.variable(object).and_then(|it| cx.tree.declaration(it).as_variable_declarator()?.init.as_ref());
    value.is_array()
        || cx
            .local(value.site())
            .into_iter()
            .chain(declared.map(GetSpan::span))
            .any(|it| it.size() < 200 && is_bare(cx.tree.text(it)))
}
