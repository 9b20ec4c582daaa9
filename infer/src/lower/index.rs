//! What a file does with the properties of one name, on any object.

use std::{cell::RefCell, hash::Hash, rc::Rc};

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashMap;

use super::{receiver::Receiver, types::is_augmentation};
use crate::{
    term::MemberGuard,
    tree::{NamedMember, Tree, argument_index, is_function, string_literal},
};

/// Each answer is worked out when it is first asked for.
pub(crate) struct Index<'a> {
    tree: Tree<'a>,
    /// `None` stands for every computed key.
    tests: Memo<Option<Spelling>, Rc<[u32]>>,
    writes: Memo<Spelling, usize>,
    merged: Memo<Spelling, bool>,
    augmented: Memo<Spelling, bool>,
    read_from_symbol: Memo<Spelling, bool>,
    calls: Memo<Spelling, Rc<[&'a CallExpression<'a>]>>,
    this_writes: Memo<NodeId, Rc<ThisWrites<'a>>>,
}

/// A name, by the last node that spells it.
type Spelling = NodeId;

struct Memo<K, V>(RefCell<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: Hash + Eq, V: Clone + Default> Memo<K, V> {
    /// A name that the file never spells has no key, and the empty answer.
    fn get(&self, key: Option<K>, work: impl FnOnce() -> V) -> V {
        key.map_or_else(V::default, |key| self.0.borrow_mut().entry(key).or_insert_with(work).clone())
    }
}

/// The targets of `this.name = …` for one receiver.
#[derive(Default)]
pub(crate) struct ThisWrites<'a> {
    /// The first for each name, in source order.
    pub firsts: Vec<(&'a str, NodeId)>,
    by_name: FxHashMap<&'a str, Vec<NodeId>>,
}

impl ThisWrites<'_> {
    pub fn of(&self, name: &str) -> &[NodeId] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }
}

impl<'a> Index<'a> {
    pub fn new(tree: Tree<'a>) -> Self {
        let (tests, writes, merged, augmented, read_from_symbol, calls, this_writes) = Default::default();
        Self { tree, tests, writes, merged, augmented, read_from_symbol, calls, this_writes }
    }

    fn spelling(&self, name: &str) -> Option<Spelling> {
        self.tree.model.property_names(name).next()
    }

    /// How often the property is assigned.
    pub fn writes(&self, name: &str) -> usize {
        let assigned = || self.tree.members_named(name).filter(|it| self.tree.is_assigned(it.node_id())).count();
        self.writes.get(self.spelling(name), assigned)
    }

    /// Whether it is assigned, or listed in `Object.assign(object, { name })`.
    pub fn may_write(&self, name: &str) -> bool {
        let tree = self.tree;
        let is_merged = |key: NodeId| {
            let property = tree.parent(key).as_object_property().filter(|_| tree.nodes.is_first_child(key))?;
            let literal = tree.parent(property.node_id());
            let call = tree.parent(literal.node_id()).as_call_expression()?;
            Some(
                argument_index(&call.arguments, literal.span())? == 1 && tree.builtin(&call.callee)? == "Object.assign",
            )
        };
        self.writes(name) > 0
            || self
                .merged
                .get(self.spelling(name), || tree.model.property_names(name).any(|it| is_merged(it) == Some(true)))
    }

    /// The calls with arguments of a method, in source order.
    pub fn method_calls(&self, name: &str) -> Rc<[&'a CallExpression<'a>]> {
        self.calls.get(self.spelling(name), || {
            let calls = self.tree.members_named(name).filter_map(|it| self.tree.call_of(it.node_id()));
            let mut calls: Vec<_> = calls.filter(|it| !it.arguments.is_empty()).collect();
            calls.sort_unstable_by_key(|it| it.node_id());
            calls.into()
        })
    }

    /// Whether the file adds to an interface of this name in another module.
    pub fn augments(&self, name: &str) -> bool {
        let tree = self.tree;
        let names = || tree.model.variable_names(name);
        let adds = |it| matches!(tree.parent(it), AstKind::TSInterfaceDeclaration(_)) && is_augmentation(tree, it);
        tree.is_typescript() && self.augmented.get(names().next(), || names().any(adds))
    }

    /// Whether the file has `Symbol.name`, or the same on a likely alias.
    pub fn reads_from_symbol(&self, name: &str) -> bool {
        self.read_from_symbol.get(self.spelling(name), || {
            let mut members = self.tree.members_named(name).filter_map(NamedMember::of);
            members.any(|it| self.tree.last_name(it.object).is_some_and(|it| it.ends_with("Symbol")))
        })
    }

    /// `receiver` is the class, class body, object, function or program that `this` belongs to.
    pub fn this_writes(&self, receiver: NodeId) -> Rc<ThisWrites<'a>> {
        let tree = self.tree;
        self.this_writes.get(Some(receiver), || {
            let mut writes = ThisWrites::default();
            for this in tree.nodes.ids_of(AstType::ThisExpression, receiver) {
                let target = tree.consumer(this).0;
                if let Some(member) = NamedMember::of(target)
                    && tree.is_assigned(target.node_id())
                    && Receiver::of(tree, this).id() == receiver
                {
                    let targets = writes.by_name.entry(member.name).or_default();
                    writes.firsts.extend(targets.is_empty().then_some((member.name, target.node_id())));
                    targets.push(target.node_id());
                }
            }
            writes.into()
        })
    }

    pub fn is_written_through_this(&self, receiver: NodeId, name: &str) -> bool {
        !self.this_writes(receiver).of(name).is_empty()
    }

    /// Where the property is tested or assigned, in source order.
    fn tests(&self, name: Option<&str>) -> Rc<[u32]> {
        let tree = self.tree;
        let key = name.map_or(Some(None), |name| self.spelling(name).map(Some));
        self.tests.get(key, || {
            let mut tests: Vec<_> = match name {
                Some(name) => tree.model.property_names(name).filter_map(|it| test_of_name(tree, it)).collect(),
                None => tree.model.keyed().iter().filter_map(|&it| test_of_any_name(tree, it)).collect(),
            };
            tests.sort_unstable();
            tests.into()
        })
    }

    pub fn guard(&self, node: NodeId, name: Option<&str>) -> MemberGuard {
        let (tree, tests) = (self.tree, self.tests(name));
        let at = tree.span(node).start;
        let outermost = || tree.ancestors(node).filter(|(kind, _)| is_function(*kind)).last();
        let from = || outermost().map_or(0, |(function, _)| function.span().start);
        let previous = tests[..tests.partition_point(|&test| test < at)].last();
        MemberGuard { tested_before: previous.is_some_and(|&test| test >= from()), tested_anywhere: !tests.is_empty() }
    }
}

fn test_of_name(tree: Tree<'_>, name: NodeId) -> Option<u32> {
    let parent = tree.parent(name);
    let is_test = match parent {
        AstKind::BinaryExpression(it) => it.operator.is_in() && tree.nodes.is_first_child(name),
        AstKind::CallExpression(it) => {
            it.arguments.len() <= 2
                && matches!(it.arguments.last(), Some(Argument::StringLiteral(last)) if last.node_id() == name)
                && tree.is_tested(it.node_id())
        }
        _ => {
            parent.is_member_expression_kind()
                && !tree.nodes.is_first_child(name)
                && tests_member(tree, parent.node_id())
        }
    };
    is_test.then(|| parent.span().start)
}

fn test_of_any_name(tree: Tree<'_>, keyed: NodeId) -> Option<u32> {
    let is_test = match tree.kind(keyed) {
        AstKind::BinaryExpression(it) => string_literal(&it.left).is_none(),
        AstKind::ComputedMemberExpression(it) => string_literal(&it.expression).is_none() && tests_member(tree, keyed),
        _ => false,
    };
    is_test.then(|| tree.span(keyed).start)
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
