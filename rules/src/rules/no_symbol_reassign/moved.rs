//! A read through a variable that has moved to another symbol since the write.

use oxc_syntax::symbol::SymbolId;
use symlint_infer::Key;

use super::{MAX_COMPARED, META, slot::Slot};
use crate::{entries::EntryUse, rules::prelude::*};

pub(super) fn check(slot: &Slot<'_>, cx: &Context<'_>) {
    let tree = cx.tree;
    let uses = slot.uses.iter().take(MAX_COMPARED);
    if !uses.clone().any(EntryUse::stores) {
        return;
    }
    for read in uses.clone().filter(|it| it.operation == Operation::Read) {
        let Some(store) = read.store.and_then(|it| tree.variable(it)) else { continue };
        let Some(key @ Key::Symbol(_)) = cx.value(read.key).key() else { continue };
        let is_earlier = |it: Span| it.end <= read.span().start;
        let stored = uses.clone().find(|it| it.stores() && is_earlier(it.span()) && is_entry_of(it, store, cx));
        let mut writes = slot.writes.iter().take(MAX_COMPARED).map(|it| tree.span(it.target));
        if let Some((stored, write)) = stored.zip(writes.rfind(|&it| is_earlier(it)))
            && stored.span().end <= write.start
            && !tree.is_tested(tree.consumer(read.node()).0.node_id())
            && lacks(store, &key, read, cx)
        {
            let message = format!("{} moves to another symbol between a write and its read", cx.quote(write));
            cx.report(&META, message, write, format!("from here on it is `{}`", key.to_value()))
                .label(stored.span(), format!("written under `{}`", cx.value(stored.key)))
                .label(read.span(), "this finds nothing")
                .help("Read with the symbol that was written, or move the entry to the new one.");
        }
    }
}

fn is_entry_of(entry: &EntryUse<'_>, store: SymbolId, cx: &Context<'_>) -> bool {
    match entry.store {
        Some(it) => cx.tree.variable(it) == Some(store),
        None => cx.tree.initialiser(store).is_some_and(|it| it.span().contains_inclusive(entry.span())),
    }
}

/// Whether the store is made in sight, and nothing that can run before `read` gives it the key.
fn lacks(store: SymbolId, key: &Key, read: &EntryUse<'_>, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let is_other = |it: Value| it.key().is_some_and(|it| it != *key);
    let starts_without = match tree.initialiser(store).map(|it| tree.inner(it)) {
        Some(AstKind::ObjectExpression(it)) => {
            it.properties.iter().all(|it| it.as_property().is_some_and(|it| is_other(cx.infer.property_key(&it.key))))
        }
        Some(AstKind::NewExpression(it)) => {
            it.arguments.is_empty() && matches!(tree.builtin(&it.callee), Some("Map" | "WeakMap"))
        }
        _ => false,
    };
    let owner = tree.owner(tree.scoping.symbol_declaration(store));
    let is_harmless = |reference| {
        let entry = match tree.consumer(reference).0 {
            _ if tree.owner(reference) == owner && tree.span(reference).start > read.span().end => return true,
            AstKind::ComputedMemberExpression(it) => Some(&it.expression),
            AstKind::StaticMemberExpression(it) => match tree.call_of(it.node_id()) {
                Some(call) => call.arguments.first().and_then(Argument::as_expression),
                None => return true,
            },
            _ => None,
        };
        let entry = entry.and_then(|it| EntryUse::at(tree.inner(it).node_id(), tree));
        entry.is_some_and(|it| !it.stores() || is_other(cx.value(it.key)))
    };
    starts_without
        && tree.always_runs(read.node(), owner)
        && tree.references(store).nth(MAX_COMPARED).is_none()
        && tree.references(store).all(is_harmless)
}
