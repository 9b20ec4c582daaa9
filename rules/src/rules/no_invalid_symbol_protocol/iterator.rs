//! The `next` and `return` methods of an iterator.

use symlint_infer::{Key, Site, source::key_name};

use super::{META, last_item};
use crate::rules::prelude::*;

/// An iterator that the symbol member at `evidence` returns.
pub(super) fn check_declared(iterator: &Value, is_async: bool, evidence: &Site, cx: &Context<'_>) {
    check_method(iterator, "next", is_async, evidence, cx);
    check_method(iterator, "return", is_async, evidence, cx);
    let next = own_name(iterator, "next", cx).and_then(|it| cx.infer.name_at(it));
    if let Some(done) = next.and_then(|it| last_item::early_done(cx.tree.nodes.parent_id(it), cx.tree)) {
        cx.report(
            &META,
            "An iterator's `next` says `done` together with its last item",
            done,
            "loops and spreads drop that item",
        )
        .cause(Some(evidence), "this makes it an iterator")
        .help("Say `done` only on the call after the last item.");
    }
}

/// A class that inherits its symbol member, or anything whose `next` returns `done`.
pub(super) fn check_undeclared(node: AstKind<'_>, cx: &Context<'_>) -> Option<()> {
    let is_next = |key: &PropertyKey<'_>| key_name(key) == Some("next");
    let iterator = match node {
        AstKind::Class(it) if it.body.body.iter().filter_map(ClassElement::property_key).any(is_next) => {
            cx.infer.instance(it.node_id())
        }
        AstKind::ObjectExpression(it)
            if it.properties.iter().filter_map(ObjectPropertyKind::as_property).any(|it| is_next(&it.key)) =>
        {
            cx.infer.value_at(it.node_id())
        }
        _ => return None,
    };
    let shape = cx.infer.shape(&iterator).filter(|_| !cx.is_meant_to_throw(node.node_id()))?;
    for (name, is_async) in [("iterator", false), ("asyncIterator", true)] {
        let key = Key::well_known(name);
        let Some(site) = shape.member(&key).and_then(|it| it.site.as_ref()) else { continue };
        // A base's `return this` gives the base as far as inference can tell, which has this very member.
        let result = cx.infer.shape(&cx.infer.returned_by(&cx.infer.member(&iterator, &key)));
        if result.is_some_and(|it| it.member(&key).is_some_and(|it| it.site.as_ref() == Some(site))) {
            check_declared(&iterator, is_async, site, cx);
            return Some(());
        }
    }
    // In a class that does more, `return` may mean something else. Under `try` it may be a test of the engine.
    let is_other_method = |it: &ClassElement<'_>| matches!(it, ClassElement::MethodDefinition(it) if it.kind.is_method() && !it.key.is_private_identifier() && !matches!(key_name(&it.key), Some("next" | "return" | "throw")));
    if node.as_class().is_some_and(|it| it.body.body.iter().any(is_other_method))
        || cx.tree.ancestors(node.node_id()).any(|(kind, _)| matches!(kind, AstKind::TryStatement(_)))
    {
        return None;
    }
    let next = cx.infer.member(&iterator, &"next".into());
    let kind = next.as_object()?.function_kind().filter(|it| !it.is_generator)?;
    let has_done = |it: &Value| cx.infer.shape(it).is_some_and(|it| it.member(&"done".into()).is_some());
    shape.member(&"return".into()).filter(|_| cx.infer.returned_by(&next).members().iter().any(has_done))?;
    check_method(&iterator, "return", kind.is_async, shape.member(&"next".into())?.site.as_ref()?, cx);
    Some(())
}

fn own_name(iterator: &Value, name: &str, cx: &Context<'_>) -> Option<Span> {
    cx.local(cx.infer.shape(iterator)?.member(&name.into())?.site.as_ref())
}

/// Each function that the member may be must keep the contract.
fn check_method(iterator: &Value, name: &str, is_async: bool, evidence: &Site, cx: &Context<'_>) {
    let Some(span) = own_name(iterator, name, cx) else { return };
    let is_literal = cx.infer.shape(iterator).is_some_and(|it| it.is_literal());
    for method in cx.infer.member(iterator, &name.into()).alternatives() {
        let Some(kind) = method.as_object().and_then(|it| it.function_kind()).filter(|it| !it.is_generator) else {
            continue;
        };
        let result = cx.infer.returned_by(method);
        let is_placeholder = name == "next" && result.is_nullish() && !is_literal;
        let (problem, label, help) = match name {
            "next" if kind.is_async && !is_async => {
                ("must not be `async`", "`for…of` never sees `done`", "Use `Symbol.asyncIterator`.")
            }
            _ if !result.is_exact()
                || !result.always(Value::is_primitive)
                || is_placeholder
                || (kind.is_async && !is_async) =>
            {
                continue;
            }
            "next" => ("must return an object", "iterating throws a TypeError", "Return `{ value, done }`."),
            _ => ("must return an object", "leaving a loop early throws a TypeError", "Return `{ done: true }`."),
        };
        let elsewhere = method.site().filter(|it| cx.local(Some(it)).is_none());
        cx.report(&META, format!("An iterator's `{name}` {problem}"), span, label)
            .cause(Some(evidence), "this makes it an iterator")
            .cause(elsewhere, "it may be this function")
            .help(help);
    }
}
