//! What a file does with the properties of each name, on any object.

use std::cell::OnceCell;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{NamedMember, Receiver, Tree, argument, is_function, key_name, string_literal};
use crate::model::MemberGuard;

/// Built by one pass over the nodes, when it is first asked.
pub(crate) struct Index<'a> {
    tree: Tree<'a>,
    facts: OnceCell<Facts<'a>>,
}

/// Every list is in source order.
#[derive(Default)]
struct Facts<'a> {
    /// Where a property is tested or assigned. `None` stands for every computed key.
    tests: FxHashMap<Option<&'a str>, Vec<u32>>,
    /// How often a member is assigned: in all, and through the `this` of a class without a base.
    writes: FxHashMap<&'a str, (usize, usize)>,
    merged: FxHashSet<&'a str>,
    calls: FxHashMap<&'a str, Vec<&'a CallExpression<'a>>>,
    handed_on: FxHashMap<&'a str, Vec<NodeId>>,
    /// The targets of `this.name = …`, by receiver and name.
    this_writes: FxHashMap<(NodeId, &'a str), Vec<NodeId>>,
    first_this_writes: FxHashMap<NodeId, Vec<(&'a str, NodeId)>>,
    augmented: FxHashSet<&'a str>,
    read_from_symbol: FxHashSet<&'a str>,
    added_to_symbol: Vec<&'a str>,
    this_types: Vec<u32>,
}

impl<'a> Index<'a> {
    pub fn new(tree: Tree<'a>) -> Self {
        Self { tree, facts: OnceCell::new() }
    }

    fn facts(&self) -> &Facts<'a> {
        self.facts.get_or_init(|| {
            let mut facts = Facts::default();
            self.tree.kinds().for_each(|kind| facts.add(kind, self.tree));
            facts
        })
    }

    /// How many assignments may set this field of `receiver`. Two classes without a base share no instance.
    pub fn field_writes(&self, receiver: NodeId, name: &str) -> usize {
        let (all, by_root_classes) = self.facts().writes.get(name).copied().unwrap_or_default();
        if is_root_class(self.tree, receiver) {
            all - by_root_classes + self.this_writes(receiver, name).len()
        } else {
            all
        }
    }

    /// Whether it is assigned, or listed in `Object.assign(object, { name })`.
    pub fn may_write(&self, name: &str) -> bool {
        self.facts().writes.contains_key(name) || self.facts().merged.contains(name)
    }

    /// The calls with arguments of a method.
    pub fn method_calls(&self, name: &str) -> &[&'a CallExpression<'a>] {
        self.facts().calls.get(name).map_or(&[], Vec::as_slice)
    }

    /// The members of this name that are an argument, or whose `call`, `apply` or `bind` is used.
    pub fn handed_on(&self, name: &str) -> &[NodeId] {
        self.facts().handed_on.get(name).map_or(&[], Vec::as_slice)
    }

    /// Whether the file adds to an interface of this name in another module.
    pub fn augments(&self, name: &str) -> bool {
        self.tree.is_typescript() && self.facts().augmented.contains(name)
    }

    /// Whether the file has `Symbol.name`, or the same on a likely alias.
    pub fn reads_from_symbol(&self, name: &str) -> bool {
        self.facts().read_from_symbol.contains(name)
    }

    /// The properties that the file gives to `Symbol`, or declares that it has.
    pub fn added_to_symbol(&self) -> &[&'a str] {
        &self.facts().added_to_symbol
    }

    /// The targets of `this.name = …`. `receiver` is the [`Receiver::id`] of `this`.
    pub fn this_writes<'s>(&'s self, receiver: NodeId, name: &'s str) -> &'s [NodeId] {
        self.facts().this_writes.get(&(receiver, name)).map_or(&[], Vec::as_slice)
    }

    /// The first of those for each name.
    pub fn first_this_writes(&self, receiver: NodeId) -> &[(&'a str, NodeId)] {
        self.facts().first_this_writes.get(&receiver).map_or(&[], Vec::as_slice)
    }

    pub fn is_written_through_this(&self, receiver: NodeId, name: &str) -> bool {
        !self.this_writes(receiver, name).is_empty()
    }

    pub fn mentions_this_type(&self, code: Span) -> bool {
        let all = if self.tree.is_typescript() { &self.facts().this_types[..] } else { &[] };
        all.get(all.partition_point(|&at| at < code.start)).is_some_and(|&at| at < code.end)
    }

    pub fn guard(&self, node: NodeId, name: Option<&str>) -> MemberGuard {
        let (tree, tests) = (self.tree, self.facts().tests.get(&name).map_or(&[][..], Vec::as_slice));
        let at = tree.span(node).start;
        // A function that is called on the spot may wrap the whole file.
        let is_called_later = |kind: AstKind<'_>| is_function(kind) && tree.immediate_call(kind.node_id()).is_none();
        let outermost = || tree.ancestors(node).filter(|(kind, _)| is_called_later(*kind)).last();
        let from = || outermost().map_or(0, |(function, _)| function.span().start);
        let previous = tests[..tests.partition_point(|&test| test < at)].last();
        MemberGuard { tested_before: previous.is_some_and(|&test| test >= from()), tested_anywhere: !tests.is_empty() }
    }
}

impl<'a> Facts<'a> {
    fn add(&mut self, kind: AstKind<'a>, tree: Tree<'a>) {
        match kind {
            AstKind::StaticMemberExpression(_)
            | AstKind::PrivateFieldExpression(_)
            | AstKind::ComputedMemberExpression(_) => self.add_member(kind, tree),
            AstKind::BinaryExpression(it) if it.operator.is_in() => self.add_test(string_literal(&it.left), kind),
            AstKind::CallExpression(it) => self.add_call(it, tree),
            AstKind::TSThisType(it) => self.this_types.push(it.span.start),
            AstKind::TSInterfaceDeclaration(it) => {
                self.augmented.extend(tree.is_augmentation(it.node_id()).then_some(it.id.name.as_str()));
                let members = it.body.body.iter().take_while(|_| it.id.name == "SymbolConstructor");
                self.added_to_symbol.extend(members.filter_map(|member| match member {
                    TSSignature::TSPropertySignature(property) => key_name(&property.key),
                    _ => None,
                }));
            }
            _ => {}
        }
    }

    fn add_test(&mut self, name: Option<&'a str>, test: AstKind<'a>) {
        self.tests.entry(name).or_default().push(test.span().start);
    }

    fn add_member(&mut self, kind: AstKind<'a>, tree: Tree<'a>) {
        let (node, member) = (kind.node_id(), NamedMember::of(kind));
        if tests_member(tree, node) {
            self.add_test(member.map(|it| it.name), kind);
        }
        let Some(NamedMember { object, name, .. }) = member else { return };
        if tree.last_name(object).is_some_and(|it| it.ends_with("Symbol")) {
            self.read_from_symbol.insert(name);
        }
        let is_handed_on = match tree.consumer(node) {
            (AstKind::CallExpression(it), span) => it.callee.span() != span,
            (AstKind::StaticMemberExpression(it), _) => matches!(it.property.name.as_str(), "call" | "apply" | "bind"),
            _ => false,
        };
        if is_handed_on {
            self.handed_on.entry(name).or_default().push(node);
        }
        if !tree.is_assigned(node) {
            return;
        }
        self.writes.entry(name).or_default().0 += 1;
        self.added_to_symbol.extend((tree.builtin(object) == Some("Symbol")).then_some(name));
        if let AstKind::ThisExpression(this) = tree.inner(object) {
            let receiver = Receiver::of(tree, this.node_id()).id();
            self.writes.entry(name).or_default().1 += usize::from(is_root_class(tree, receiver));
            let targets = self.this_writes.entry((receiver, name)).or_default();
            if targets.is_empty() {
                self.first_this_writes.entry(receiver).or_default().push((name, node));
            }
            targets.push(node);
        }
    }

    fn add_call(&mut self, call: &'a CallExpression<'a>, tree: Tree<'a>) {
        let Some(last) = call.arguments.last() else { return };
        if let Some(method) = tree.named_member(&call.callee) {
            self.calls.entry(method.name).or_default().push(call);
        }
        // has(object, "name")
        if let Argument::StringLiteral(name) = last
            && call.arguments.len() <= 2
            && tree.is_tested(call.node_id())
        {
            self.add_test(Some(name.value.as_str()), AstKind::CallExpression(call));
        }
        match (argument(&call.arguments, 0), argument(&call.arguments, 1)) {
            (_, Some(Expression::ObjectExpression(source))) if tree.builtin(&call.callee) == Some("Object.assign") => {
                self.merged.extend(source.properties.iter().filter_map(|it| key_name(&it.as_property()?.key)));
            }
            // define(Symbol, "name", …)
            (Some(target), Some(name)) if let Some(name) = string_literal(name) => {
                self.added_to_symbol.extend((tree.builtin(target) == Some("Symbol")).then_some(name));
            }
            _ => {}
        }
    }
}

fn is_root_class(tree: Tree<'_>, receiver: NodeId) -> bool {
    tree.kind(receiver).as_class().is_some_and(|it| it.heritage.is_none())
}

/// Whether the member is assigned, or a condition is about its own value rather than a property of it or its use as a key.
fn tests_member(tree: Tree<'_>, node: NodeId) -> bool {
    match tree.consumer(node) {
        _ if tree.is_assigned(node) => true,
        (AstKind::StaticMemberExpression(it), _) => matches!(it.property.name.as_str(), "every" | "some"),
        (AstKind::ComputedMemberExpression(_), _) => false,
        (AstKind::BinaryExpression(it), _) if it.operator.is_equality() => true,
        (AstKind::BinaryExpression(_), _) => false,
        (AstKind::CallExpression(call), span) if call.callee.span() == span => false,
        _ => tree.is_tested(node),
    }
}
