use oxc_syntax::{node::NodeId, symbol::SymbolId};
use symlint_infer::source::{argument_index, is_loop, key_name};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-prototype-key",
    category: Category::Pedantic,
    in_tests: InTests::Skipped,
    summary: "Reports a write through a key from outside that may be `__proto__` or `constructor`.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "A nested write (`o[a][b] = v`) whose first key comes from a request or a message. Also a
            walk along a path that ends in a write, or a recursive merge, in a helper that is exported or is given such
            input. In each case nothing checks the key.",
        why: "`o[\"__proto__\"]` is `Object.prototype`. Whoever controls the key can add a property to every object in
            the program.",
        language: "js",
        wrong: r#"
            export function save(settings, request) {
              const { section, name, value } = request.body;
              settings[section][name] = value;
            }"#,
        right: r#"
            export function save(settings, request) {
              const { section, name, value } = request.body;
              if (!Object.hasOwn(settings, section)) throw new Error("no such section");
              settings[section][name] = value;
            }"#,
        leaves_alone: "Numbers, symbols and keys from a known set. A nested write by a key that the program itself
            passes. A walk over an object's own keys. Objects without a prototype. A function that names
            `__proto__`, or passes the key to a check.",
        fix: "",
        tsc: "No.",
    },
};

/// How many variables are followed back to a parameter, and how many uses of one are read.
const MAX_STEPS: usize = 10;
const MAX_USES: usize = 100;

pub(super) struct NoPrototypeKey;

impl Rule for NoPrototypeKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let AstKind::ComputedMemberExpression(member) = key.holder else { return };
        let is_known = key.value.key().is_some();
        let Some(route) = (key.operation != Operation::Write && !is_known).then(|| route(member, cx)).flatten() else {
            return;
        };
        let Some(source) = source(key.expression, MAX_STEPS, cx) else { return };
        let may_be_any_name = key.value.members().iter().any(|it| matches!(it, Value::Unknown | Value::String(None)));
        let is_numeric = key.value.members().iter().any(|it| matches!(it, Value::Number(_)));
        let is_exposed = source.is_input || (route != Route::Nested && is_open_helper(member, source, cx));
        if may_be_any_name && !is_numeric && is_exposed && !is_checked(key, cx) && !has_no_prototype(&member.object, cx)
        {
            let label = match route {
                Route::Nested => "then the write changes a prototype",
                Route::Walk => "then the walk enters a prototype",
                Route::Recursion => "then the recursion enters a prototype",
            };
            cx.report(
                &META,
                format!("{} may be `__proto__` or `constructor`", cx.quote(key.span())),
                key.span(),
                label,
            )
            .label(cx.tree.scoping.symbol_span(source.parameter), "the key comes from here")
            .help("Refuse those keys, check with `Object.hasOwn`, or use a `Map` or `Object.create(null)`.");
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    Nested,
    Walk,
    Recursion,
}

/// How the object that `member` gives goes on to be written.
fn route<'a>(member: &ComputedMemberExpression<'a>, cx: &Context<'a>) -> Option<Route> {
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
            (tree.is_assigned(outer.node_id()) && is_named()).then_some(Route::Nested)
        }
        AstKind::AssignmentExpression(it) => {
            let is_step = tree.text(it.left.span()) == tree.text(tree.inner(&member.object).span());
            (is_step && tree.ancestors(node).any(|(kind, _)| is_loop(kind)) && is_written()).then_some(Route::Walk)
        }
        AstKind::CallExpression(call) => {
            let parameter =
                tree.declaration(holder()?).as_formal_parameter().filter(|it| it.pattern.is_binding_identifier())?;
            let list = tree.parent(parameter.node_id()).as_formal_parameters()?;
            let is_recursive = list.items.get(argument_index(&call.arguments, tree.span(node))?)?.span
                == parameter.span
                && is_written()
                && cx.local(cx.value(&call.callee).site()) == Some(tree.parent(list.node_id()).span());
            is_recursive.then_some(Route::Recursion)
        }
        // path.reduce((object, key) => (object[key] ??= {}), root)
        AstKind::ArrowFunctionExpression(_) | AstKind::ReturnStatement(_) => {
            let call = tree.parent(tree.owner(node)).as_call_expression()?;
            (tree.last_name(&call.callee) == Some("reduce") && is_written()).then_some(Route::Walk)
        }
        _ => None,
    }
}

fn is_written_through(variable: SymbolId, cx: &Context<'_>) -> bool {
    cx.tree.references(variable).take(MAX_USES).any(|reference| {
        matches!(cx.tree.consumer(reference), (AstKind::ComputedMemberExpression(it), span) if it.object.span() == span && cx.tree.is_assigned(it.node_id()))
    })
}

/// The parameter that a value is taken from.
#[derive(Clone, Copy)]
struct Source {
    parameter: SymbolId,
    /// Whoever talks to the program chooses it.
    is_input: bool,
    /// A string is cut into parts on the way.
    is_split: bool,
}

fn source(value: &Expression<'_>, steps: usize, cx: &Context<'_>) -> Option<Source> {
    let (tree, steps) = (cx.tree, steps.checked_sub(1)?);

    let from = match tree.inner(value) {
        AstKind::StaticMemberExpression(it) => &it.object,
        AstKind::ComputedMemberExpression(it) => &it.object,
        AstKind::AwaitExpression(it) => &it.argument,
        AstKind::CallExpression(it) => match tree.builtin(&it.callee) {
            Some(_) => it.arguments.first()?.as_expression()?,
            None => cx.tree.named_member(&it.callee).map(|_| &it.callee)?,
        },
        AstKind::ConditionalExpression(it) => &it.consequent,
        _ => {
            let variable = tree.variable(value)?;
            match tree.declaration(variable) {
                AstKind::FormalParameter(it) => match iterated_by_callback(it.node_id(), cx) {
                    Some(list) => list,
                    None => return Some(Source { parameter: variable, is_input: false, is_split: false }),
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
    let mut source = source(from, steps, cx)?;
    if let Some(member) = tree.named_member(value) {
        source.is_split |= member.name == "split";
        source.is_input |= tree.last_name(member.object).is_some_and(|owner| is_input(owner, member.name));
    }
    Some(source)
}

/// The conventional names for what a client has sent.
fn is_input(owner: &str, part: &str) -> bool {
    match owner {
        "req" | "request" | "ctx" => {
            matches!(part, "body" | "cookies" | "headers" | "json" | "param" | "params" | "query")
        }
        "event" | "message" => matches!(part, "body" | "data" | "queryStringParameters"),
        _ => part == "searchParams",
    }
}

/// Whether the function sets any path on, or merges anything into, an object, for callers that may pass it input.
fn is_open_helper(member: &ComputedMemberExpression<'_>, key: Source, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let target = source(&member.object, MAX_STEPS, cx).map(|it| it.parameter);
    if target == Some(key.parameter) || (target.is_none() && !key.is_split) {
        return false;
    }
    let function = tree.owner(tree.scoping.symbol_declaration(key.parameter));
    let Some(name) =
        tree.function_name(function).filter(|_| !matches!(tree.parent(function), AstKind::AssignmentExpression(_)))
    else {
        return match tree.parent(function) {
            AstKind::MethodDefinition(it) => {
                !it.key.is_private_identifier() && it.accessibility.is_none_or(|it| it == TSAccessibility::Public)
            }
            parent => !matches!(parent, AstKind::CallExpression(_)),
        };
    };
    let is_input =
        |it: &Argument<'_>| it.as_expression().and_then(|it| source(it, MAX_STEPS, cx)).is_some_and(|it| it.is_input);
    let mut uses = tree.references(name).take(MAX_USES);
    tree.is_public(name) || uses.any(|it| tree.call_of(it).is_none_or(|call| call.arguments.iter().any(is_input)))
}

/// The list whose items a callback's parameter receives, or the start of what `reduce` accumulates in it.
fn iterated_by_callback<'a>(parameter: NodeId, cx: &Context<'a>) -> Option<&'a Expression<'a>> {
    let call = cx.tree.parent(cx.tree.owner(parameter)).as_call_expression()?;
    let method = cx.tree.named_member(&call.callee).filter(|it| matches!(it.name, "forEach" | "map" | "reduce"))?;
    let is_first = cx.tree.parent(parameter).as_formal_parameters()?.items.first()?.node_id() == parameter;
    if method.name == "reduce" && is_first { call.arguments.get(1)?.as_expression() } else { Some(method.object) }
}

fn is_checked(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let function = tree.ancestors(key.node()).filter(|(kind, _)| kind.is_function_like()).take(2).last();
    let names_proto = |kind: AstKind<'_>| matches!(kind, AstKind::StringLiteral(it) if it.value == "__proto__");
    let is_passed_to_check = |reference| matches!(tree.consumer(reference).0, AstKind::CallExpression(it) if tree.is_tested(reference) && !is_on_other_object(it, key, cx));
    let is_checked_by_call =
        tree.variable(key.expression).is_some_and(|it| tree.references(it).take(MAX_USES).any(is_passed_to_check));
    is_checked_by_call || function.is_some_and(|(it, _)| tree.may_contain(it.node_id(), names_proto))
}

/// `Object.hasOwn(source, key)` is true of a `__proto__` that `JSON.parse` made.
fn is_on_other_object(check: &CallExpression<'_>, key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let text = |it: Option<&Expression<'_>>| it.map(|it| cx.tree.text(it.span()));
    crate::keys::parts(cx.tree.kind(check.node_id()), cx.tree)
        .is_some_and(|(.., object)| text(object) != text(key.object))
}

fn has_no_prototype(object: &Expression<'_>, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let declared = tree.variable(object).and_then(|it| tree.declaration(it).as_variable_declarator()?.init.as_ref());
    let is_bare = declared.is_some_and(|it| match tree.inner(it) {
        AstKind::CallExpression(it) => tree.builtin(&it.callee) == Some("Object.create"),
        AstKind::ObjectExpression(it) => it
            .properties
            .iter()
            .filter_map(ObjectPropertyKind::as_property)
            .any(|it| key_name(&it.key) == Some("__proto__")),
        _ => false,
    });
    let value = cx.value(object);
    is_bare || value.is_array() || cx.local(value.site()).is_some_and(|it| tree.text(it).starts_with("Object.create"))
}
