//! A key that is replaced by a newly made symbol.

use oxc_syntax::node::NodeId;
use symlint_infer::{
    TableKind,
    source::{NamedMember, is_branch, key_name},
};

use super::{
    MAX_COMPARED, META, assign_if_missing, is_guarded,
    slot::{Slot, Write},
};
use crate::{entries::EntryUse, rules::prelude::*};

pub(super) fn check(slot: &Slot<'_>, cx: &Context<'_>) {
    if !slot.writes.iter().any(|it| it.is_call(cx)) || (slot.variable.is_none() && slot.writes.len() == 1) {
        return;
    }
    let symbols = slot.writes.iter().map(|&it| (it, slot.written(it, cx))).filter(|(_, it)| it.is_certainly_symbol());
    let symbols: Vec<_> = symbols.collect();
    for (at, (write, new)) in symbols.iter().enumerate().filter(|(_, (write, _))| write.source.is_some()) {
        let replaced = match slot.variable {
            Some(_) if symbols.len() == 1 => symbols.first().filter(|_| replaces_itself(*write, new, slot, cx)),
            Some(_) => {
                symbols[..at].iter().rev().take(MAX_COMPARED).find(|(it, _)| comes_before(it.target, write.target, cx))
            }
            None if is_in_construction(write.target, cx) => None,
            None => symbols.iter().take(MAX_COMPARED).find(|(it, _)| is_in_construction(it.target, cx)),
        };
        let Some((earlier, old)) = replaced else { continue };
        let is_other = symbols.len() == 1 || (differ(old, new) && (earlier.is_call(cx) || write.is_call(cx)));
        let used = earlier_use(slot, earlier.target, write.target, cx);
        if is_other
            && (used.is_some() || is_key_for_importers(slot, write.target, cx))
            && !is_guarded(write.target, slot.name, cx)
            && !deals_with_old_entries(slot, write.target, cx)
        {
            report(write.target, used, old, cx);
        }
    }
}

/// Whether the only symbol that an outer variable gets is made anew by a function that can run twice.
fn replaces_itself(write: Write<'_>, made: &Value, slot: &Slot<'_>, cx: &Context<'_>) -> bool {
    let (tree, owner) = (cx.tree, cx.tree.owner(write.target));
    write.is_call(cx)
        && !made.possible_symbol().is_some_and(|it| it.is_registered() || it.is_well_known() || it.is_from_type())
        && slot.variable.is_some_and(|it| owner != tree.owner(tree.scoping.symbol_declaration(it)))
        && tree.is_reached_on_every_call(write.target)
        && tree.can_run_twice(owner)
}

fn differ(old: &Value, new: &Value) -> bool {
    let is_unsure =
        |it: &Value| it.as_symbol().is_none_or(|it| it.is_from_type() || (it.is_registered() && !it.has_identity()));
    !old.equals(new) && !is_unsure(old) && !is_unsure(new)
}

/// Whether `earlier` has always run when `later` does.
fn comes_before(earlier: NodeId, later: NodeId, cx: &Context<'_>) -> bool {
    let mut limits =
        cx.tree.ancestors(earlier).filter(|&(kind, child)| is_branch(kind, child) || kind.is_function_like());
    limits.next().is_none_or(|(_, child)| child.contains_inclusive(cx.tree.span(later)))
}

/// Whether `target` is a field's own name, or is in the constructor.
fn is_in_construction(target: NodeId, cx: &Context<'_>) -> bool {
    matches!(cx.tree.parent(target), AstKind::PropertyDefinition(_))
        || cx.tree.parent(cx.tree.owner(target)).as_method_definition().is_some_and(|it| it.kind.is_constructor())
}

/// A use as a key that may run between two writes.
fn earlier_use(slot: &Slot<'_>, earlier: NodeId, write: NodeId, cx: &Context<'_>) -> Option<Span> {
    let start = if cx.tree.runs_on_load(write) { cx.tree.span(earlier).start } else { 0 };
    let uses = slot.uses[slot.uses.partition_point(|it| it.span().start < start)..].iter().take(MAX_COMPARED);
    // With `has` and `delete` alone it may be a member of a `Set`.
    let picks_entry = |it: &&EntryUse<'_>| {
        !matches!(it.operation, Operation::Test | Operation::Delete)
            || crate::keys::parts(cx.tree.consumer(it.node()).0, cx.tree).is_some()
    };
    uses.filter(picks_entry).find(|it| may_precede(it.node(), write, cx)).map(EntryUse::span)
}

fn may_precede(key: NodeId, write: NodeId, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    if tree.owner(key) == tree.owner(write) {
        tree.span(key).end <= tree.span(write).start
    } else {
        !tree.runs_on_load(write) && !tree.span(tree.owner(write)).contains_inclusive(tree.span(key))
    }
}

/// Whether other files can have used the variable by the time of the write, and this file shows no other purpose.
fn is_key_for_importers(slot: &Slot<'_>, write: NodeId, cx: &Context<'_>) -> bool {
    slot.writes.len() <= MAX_COMPARED
        && slot.variable.is_some_and(|it| cx.tree.is_exported(it))
        && slot.other_reads.is_empty()
        && !cx.tree.runs_on_load(write)
}

/// Whether the function around `write` shows that losing the old key is meant.
fn deals_with_old_entries(slot: &Slot<'_>, write: NodeId, cx: &Context<'_>) -> bool {
    let (tree, owner) = (cx.tree, cx.tree.owner(write));
    if tree.runs_on_load(write) {
        return false;
    }
    let is_before =
        |it: NodeId| tree.span(owner).start <= tree.span(it).start && tree.span(it).end <= tree.span(write).start;
    let uses = slot.uses.iter().take(MAX_COMPARED);
    let deletes = uses.clone().filter(|it| it.operation == Operation::Delete).map(EntryUse::node);
    let is_store =
        |span: Span| uses.clone().any(|it| it.store.is_some_and(|it| tree.text(it.span()) == tree.text(span)));
    let cleans_up = |kind: AstKind<'_>| match kind {
        AstKind::AssignmentExpression(it) => is_store(it.left.span()),
        AstKind::CallExpression(it) => match tree.named_member(&it.callee) {
            Some(method) if method.name == "clear" => is_store(method.object.span()),
            _ => tree.last_name(&it.callee).is_some_and(|callee| {
                is_before(it.node_id()) && deletes.clone().any(|it| function_around(it, cx) == Some(callee))
            }),
        },
        _ => false,
    };
    // It adds an entry to a store that outlives the call, and the slot says which entry is the latest.
    let is_latest_entry = |it: &EntryUse<'_>| {
        it.stores()
            && tree.owner(it.node()) == owner
            && !is_before(it.node())
            && it.store.is_some_and(|store| is_shared(store, slot, owner, cx))
    };
    function_around(write, cx).is_some_and(|name| name.starts_with("clear") || name.starts_with("invalidate"))
        || deletes.clone().chain(slot.other_reads.iter().take(MAX_COMPARED).copied()).any(is_before)
        || uses.clone().any(is_latest_entry)
        || tree.may_contain(owner, cleans_up)
}

/// Whether each call of `function` that shares the slot also shares the store.
fn is_shared(store: &Expression<'_>, slot: &Slot<'_>, function: NodeId, cx: &Context<'_>) -> bool {
    let mut root = store;
    while let Some(member) = cx.tree.named_member(root) {
        root = member.object;
    }
    match cx.tree.variable(root) {
        Some(variable) => !cx.tree.span(function).contains_inclusive(cx.tree.scoping.symbol_span(variable)),
        None => slot.variable.is_none() && matches!(root, Expression::ThisExpression(_)),
    }
}

/// The name of the nearest function or method that has one.
fn function_around<'a>(node: NodeId, cx: &Context<'a>) -> Option<&'a str> {
    let tree = cx.tree;
    tree.ancestors(node).filter(|(kind, _)| kind.is_function_like()).find_map(|(kind, _)| {
        match tree.parent(kind.node_id()) {
            AstKind::MethodDefinition(it) => key_name(&it.key),
            AstKind::PropertyDefinition(it) => key_name(&it.key),
            AstKind::ObjectProperty(it) => key_name(&it.key),
            _ => tree.function_name(kind.node_id()).map(|it| tree.scoping.symbol_name(it)),
        }
    })
}

/// `table.name = Symbol()`, for a literal or a class's statics.
pub(super) fn check_entry<'a>(assignment: &'a AssignmentExpression<'a>, target: NamedMember<'a>, cx: &Context<'a>) {
    let write = assignment.left.node_id();
    if !matches!(cx.tree.inner(&assignment.right), AstKind::CallExpression(_)) {
        return;
    }
    let is_earlier = |key: &&KeyUse<'_>| key.operation != Operation::TypeMember && may_precede(key.node(), write, cx);
    let mut uses = cx.keys_named(target.name).take(MAX_COMPARED).filter(is_earlier).peekable();
    let Some(new) = uses.peek().map(|_| cx.value(&assignment.right)).filter(Value::is_certainly_symbol) else { return };
    let table = cx.value(target.object);
    let is_same_table = |key: &&KeyUse<'_>| {
        cx.tree
            .named_member(key.expression)
            .is_some_and(|it| table.site().is_some() && cx.value(it.object).site() == table.site())
    };
    let old = static_initialiser(write, target, cx)
        .map_or_else(|| cx.infer.initial_member(&table, &target.name.into()), |it| cx.value(it));
    let is_instance = table.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Instance));
    if let Some(used) =
        uses.find(is_same_table).filter(|_| differ(&old, &new) && !is_instance && !is_guarded(write, target.name, cx))
    {
        report(write, Some(used.span()), &old, cx);
    }
}

/// Inference gives up on a static field that is assigned through `this`.
fn static_initialiser<'a>(write: NodeId, target: NamedMember<'a>, cx: &Context<'a>) -> Option<&'a Expression<'a>> {
    let class = cx
        .tree
        .ancestors(write)
        .find_map(|(kind, _)| kind.as_class_body())
        .filter(|_| matches!(target.object, Expression::ThisExpression(_)))?;
    class.body.iter().find_map(|element| match element {
        ClassElement::PropertyDefinition(it) if it.r#static && key_name(&it.key) == Some(target.name) => {
            it.value.as_ref()
        }
        _ => None,
    })
}

fn report(target: NodeId, used: Option<Span>, old: &Value, cx: &Context<'_>) {
    let (span, assignment) = (cx.tree.span(target), cx.tree.consumer(target).0.as_assignment_expression());
    let when = if used.is_some() { "its use as a key" } else { "other files have imported it" };
    let message = format!("{} is given a different symbol after {when}", cx.quote(span));
    let draft = cx.report(&META, message, span, "what the old one stored is lost");
    used.into_iter()
        .fold(draft, |draft, used| draft.label(used, "used as a key here"))
        .cause(old.site(), "the old symbol is made here")
        .fix(FixKind::Suggestion, "Assign only if it is missing", assignment.and_then(|it| assign_if_missing(it, cx)))
        .help("Make the symbol once, with `const` or `??=`.");
}
