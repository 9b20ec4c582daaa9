use oxc_syntax::node::NodeId;
use symlint_infer::{ListKind, source::NamedMember};

use super::prelude::*;
use crate::keys::is_symbol_name;

static META: RuleMeta = RuleMeta {
    name: "no-collection-brackets",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports brackets on a `Map` or a `Set` where `get`, `set` or `has` was meant.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "`collection[key]` and `key in collection` on a `Map`, `Set`, `WeakMap` or `WeakSet`.",
        why:
            "Brackets reach the collection's properties and not its entries. A read misses what `set` stored, `size` and
            iteration miss what was written, and every object that is used as a key becomes `\"[object Object]\"`.",
        language: "js",
        wrong: r#"
            const prices = new Map([["tea", 3]]);
            export const priceOf = (item) => prices[item];"#,
        right: r#"
            const prices = new Map([["tea", 3]]);
            export const priceOf = (item) => prices.get(item);"#,
        leaves_alone: "Real members, symbols, a method that is called or replaced by name, a key from a list of the
            collection's properties, and subclasses. A `Map` that is filled and read with brackets alone, which works, and one that
            only an unchecked JSDoc type calls so.",
        fix: "A suggestion calls the method.",
        tsc: "Brackets under `noImplicitAny`, unless the collection is cast. Never `in`.",
    },
};

/// The properties that one of the collections has, itself or by inheritance.
const MEMBERS: &str = "add clear constructor delete difference entries forEach get getOrInsert getOrInsertComputed has
    hasOwnProperty intersection isDisjointFrom isSubsetOf isSupersetOf keys set size symmetricDifference toString union
    valueOf values";

/// How many uses of a key's variable are read.
const MAX_USES: usize = 50;

/// How many of a file's keys are searched for those on the same map.
const MAX_COMPARED: usize = 1000;

pub(super) struct NoCollectionBrackets;

impl Rule for NoCollectionBrackets {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let is_operator = matches!(key.holder, AstKind::ComputedMemberExpression(_) | AstKind::BinaryExpression(_));
        let Some(object) = key.object.filter(|_| is_operator && !key.value.members().iter().any(names_property)) else {
            return;
        };
        let value = cx.value(object).without_nullish();
        let Some(class) = value.members().first().and_then(class_of) else { return };
        if !value.members().iter().all(|it| class_of(it) == Some(class))
            || is_about_members(key, cx)
            || (class == "Map" && serves_as_object(object, key, cx))
        {
            return;
        }
        // Working code with brackets shows that a comment which says `Map` is stale.
        if !cx.proven(object.node_id()).members().iter().any(|it| class_of(it).is_some()) {
            return;
        }
        let method = match key.operation {
            Operation::Read if class.ends_with("Map") => "get",
            Operation::Read | Operation::Test => "has",
            Operation::Delete => "delete",
            _ if class.ends_with("Map") => "set",
            _ => "add",
        };
        let message = format!("{} is a `{class}`, and this does not reach its entries", cx.quote(object.span()));
        cx.report(&META, message, key.span(), "names a property")
            .fix(FixKind::Suggestion, format!("Call `{method}`"), call(method, object, key, cx))
            .help(format!("Call `{method}`, or use a plain object."));
    }
}

fn class_of(value: &Value) -> Option<&'static str> {
    let object = value.as_object()?;
    match object.list_kind() {
        Some(ListKind::Map) => Some("Map"),
        Some(ListKind::Set) => Some("Set"),
        _ => object.native_class().filter(|it| matches!(*it, "WeakMap" | "WeakSet")),
    }
}

/// A symbol, a member that collections have, or what looks like a hidden one.
fn names_property(key: &Value) -> bool {
    key.as_symbol().is_some()
        || key
            .as_string()
            .is_some_and(|it| MEMBERS.split_whitespace().any(|name| name == &**it) || it.starts_with(['_', '$', '@']))
}

/// Whether the code shows that a key which is not known names a property.
fn is_about_members(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let is_constant = tree.variable(key.expression).is_some_and(|it| tree.is_top_level(it) && !tree.is_reassigned(it));
    let name = tree.last_name(key.expression);
    let may_be_symbol = key.value.has_unknown() && (is_constant || name.is_some_and(is_symbol_name));
    let same_variable = tree.variable(key.expression).into_iter().flat_map(|it| tree.references(it).take(MAX_USES));
    let mut accesses = same_variable.map(|it| tree.consumer(it).0).chain([key.holder]);
    may_be_symbol || accesses.any(|it| is_method(it, key, cx)) || is_listed_from_object(key, cx)
}

/// Whether `access` is to the same object as `key`, and is called or replaced with a function.
fn is_method(access: AstKind<'_>, key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let (tree, node) = (cx.tree, access.node_id());
    let text = |it: &Expression<'_>| tree.text(tree.inner(it).span());
    let is_bound = matches!(tree.consumer(node).0, AstKind::StaticMemberExpression(it) if matches!(&*it.property.name, "apply" | "bind" | "call"));
    let is_replaced = tree.assigned_value(node).is_some_and(Expression::is_function) && key.value.key().is_none();
    access.as_computed_member_expression().is_some_and(|it| Some(text(&it.object)) == key.object.map(text))
        && (tree.call_of(node).is_some() || is_bound || is_replaced)
}

/// Whether the code stores under primitive keys with brackets, and never treats the map as one.
fn serves_as_object(map: &Expression<'_>, key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let is_empty = |it: &Expression<'_>| tree.inner(it).as_new_expression().is_some_and(|it| it.arguments.is_empty());
    let is_plain_use = |node: NodeId| match tree.consumer(node) {
        (AstKind::ComputedMemberExpression(it), span) => it.object.span() == span,
        (AstKind::BinaryExpression(it), _) => it.operator.is_in(),
        (AstKind::CallExpression(it), _) => tree.builtin(&it.callee).is_some_and(|it| it.starts_with("Object.")),
        (consumer, _) => {
            matches!(consumer, AstKind::ForInStatement(_)) || tree.assigned_value(node).is_some_and(is_empty)
        }
    };
    let same = cx
        .keys()
        .iter()
        .take(MAX_COMPARED)
        .filter(|it| it.object.is_some_and(|it| tree.text(it.span()) == tree.text(map.span())));
    let has = |test: fn(Operation) -> bool| same.clone().any(|it| test(it.operation));
    if key.value.members().iter().any(|it| it.as_object().is_some()) || !has(|it| !it.is_lookup()) {
        return false;
    }
    if let Some(variable) = tree.variable(map) {
        return tree.initialiser(variable).is_some_and(is_empty)
            && !tree.is_public(variable)
            && tree.references(variable).all(is_plain_use)
            && has(|it| it != Operation::Write);
    }
    // A field's readers may be in a template.
    let field = tree.named_member(map).filter(|it| matches!(it.object, Expression::ThisExpression(_)));
    let class = tree.ancestors(key.node()).find_map(|(kind, _)| kind.as_class());
    field.zip(class).is_some_and(|(field, class)| {
        !tree.may_contain(class.node_id(), |kind| {
            NamedMember::of(kind).is_some_and(|it| it.name == field.name) && !is_plain_use(kind.node_id())
        })
    })
}

/// `for (const name in object) object[name]`, or the same with `Object.keys`.
fn is_listed_from_object(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let is_object =
        |it: &Expression<'_>| key.object.is_some_and(|object| tree.text(object.span()) == tree.text(it.span()));
    let lists_object = |list: &Expression<'_>| {
        let call = tree
            .inner(list)
            .as_call_expression()
            .filter(|it| tree.builtin(&it.callee).is_some_and(|it| it.starts_with("Object.")));
        call.and_then(|it| it.arguments.first()?.as_expression()).is_some_and(is_object)
    };
    tree.ancestors(key.node()).any(|(kind, _)| match kind {
        AstKind::ForInStatement(it) => is_object(&it.right),
        AstKind::ForOfStatement(it) => lists_object(&it.right),
        AstKind::CallExpression(it) => tree.named_member(&it.callee).is_some_and(|it| lists_object(it.object)),
        _ => false,
    })
}

fn call(method: &str, object: &Expression<'_>, key: &KeyUse<'_>, cx: &Context<'_>) -> Option<Edit> {
    let (tree, node) = (cx.tree, key.holder.node_id());
    let is_simple = object.is_identifier_reference() || object.is_member_expression();
    let is_optional = key.holder.as_computed_member_expression().is_some_and(|it| it.optional);
    if !is_simple || is_optional || matches!(key.expression, Expression::SequenceExpression(_)) {
        return None;
    }
    let parent = tree.parent(node);
    let (span, value) = match (key.operation, parent) {
        (Operation::Read | Operation::Test, _) => (key.holder.span(), String::new()),
        (Operation::Delete, AstKind::UnaryExpression(it)) => (it.span, String::new()),
        // `set` gives the collection, where an assignment gives the value.
        (Operation::Write, AstKind::AssignmentExpression(it))
            if method == "set"
                && matches!(tree.parent(it.node_id()), AstKind::ExpressionStatement(_))
                && !matches!(it.right, Expression::SequenceExpression(_)) =>
        {
            (it.span, format!(", {}", tree.text(it.right.span())))
        }
        _ => return None,
    };
    Some(Edit::replace(span, format!("{}.{method}({}{value})", tree.text(object.span()), tree.text(key.span()))))
}
