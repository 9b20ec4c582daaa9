//! A variable or an instance field that holds a key, with all that is done to it.

use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::FxHashMap;
use symlint_infer::source::{NamedMember, key_name};

use crate::{entries::EntryUse, rules::prelude::*};

/// Its lists are in source order.
pub(super) struct Slot<'a> {
    pub name: &'a str,
    /// `None` for a field.
    pub variable: Option<SymbolId>,
    pub writes: Vec<Write<'a>>,
    pub uses: Vec<EntryUse<'a>>,
    /// Where it is read as anything but a key.
    pub other_reads: Vec<NodeId>,
}

#[derive(Clone, Copy)]
pub(super) struct Write<'a> {
    pub target: NodeId,
    /// `None` in a pattern, a loop's head or a compound assignment.
    pub source: Option<&'a Expression<'a>>,
}

impl Write<'_> {
    pub fn is_call(&self, cx: &Context<'_>) -> bool {
        self.source.is_some_and(|it| matches!(cx.tree.inner(it), AstKind::CallExpression(_)))
    }
}

impl<'a> Slot<'a> {
    fn new(name: &'a str, variable: Option<SymbolId>) -> Self {
        Self { name, variable, writes: Vec::new(), uses: Vec::new(), other_reads: Vec::new() }
    }

    /// `None` unless it is a key here, or may be one in another file.
    pub fn variable(variable: SymbolId, cx: &Context<'a>) -> Option<Self> {
        let tree = cx.tree;
        if !tree.references(variable).any(|it| EntryUse::at(it, tree).is_some()) && !tree.is_exported(variable) {
            return None;
        }
        let mut slot = Self::new(tree.scoping.symbol_name(variable), Some(variable));
        let is_read = |&it: &NodeId| !tree.is_assigned(it) && !matches!(tree.parent(it), AstKind::ExportSpecifier(_));
        tree.references(variable).filter(is_read).for_each(|it| slot.add_read(it, cx));
        slot.writes.extend(cx.infer.writes(variable).into_iter().map(|target| {
            let declared = tree.parent(target).as_variable_declarator().and_then(|it| it.init.as_ref());
            Write { target, source: declared.or_else(|| tree.assigned_value(target)) }
        }));
        Some(slot)
    }

    /// The instance fields that the class uses as keys.
    pub fn fields(class: &'a Class<'a>, cx: &Context<'a>) -> Vec<Self> {
        let tree = cx.tree;
        let members = tree.inside(class.node_id()).filter_map(|kind| {
            let (this, parent) = (kind.as_this_expression()?.node_id(), tree.consumer(kind.node_id()).0);
            Some((NamedMember::of(parent)?.name, parent.node_id(), this))
        });
        let is_ours = |this| tree.instance_class(this).is_some_and(|it| it.span == class.span);
        let keys = members.clone().filter(|&(_, node, _)| EntryUse::at(node, tree).is_some());
        let mut slots: FxHashMap<_, _> = keys.map(|(name, ..)| (name, Self::new(name, None))).collect();
        if slots.is_empty() {
            return Vec::new();
        }
        for element in &class.body.body {
            if let ClassElement::PropertyDefinition(field) = element
                && let Some(slot) = key_name(&field.key).filter(|_| !field.r#static).and_then(|it| slots.get_mut(it))
                && let Some(source) = &field.value
            {
                slot.writes.push(Write { target: field.key.node_id(), source: Some(source) });
            }
        }
        for (name, node, this) in members {
            let Some(slot) = slots.get_mut(name).filter(|_| is_ours(this)) else { continue };
            if tree.is_assigned(node) {
                slot.writes.push(Write { target: node, source: tree.assigned_value(node) });
            } else {
                slot.add_read(node, cx);
            }
        }
        slots.into_values().collect()
    }

    fn add_read(&mut self, node: NodeId, cx: &Context<'a>) {
        match EntryUse::at(node, cx.tree) {
            Some(entry) => self.uses.push(entry),
            None => self.other_reads.push(node),
        }
    }

    pub fn written(&self, write: Write<'_>, cx: &Context<'_>) -> Value {
        match (self.variable, write.source) {
            (Some(variable), _) => cx.infer.written(variable, write.target),
            (None, source) => source.map_or(Value::Unknown, |it| cx.value(it)),
        }
    }
}
