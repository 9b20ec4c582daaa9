//! What one pass over a file tells about properties, by name.

use oxc_ast::{AstKind, ast::*};
use oxc_semantic::NodeId;
use oxc_span::GetSpan;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    term::MemberGuard,
    tree::{NamedMember, Tree, is_function, key_name, string_literal},
};

/// Stands for every computed key.
const ANY_NAME: &str = "[]";

#[derive(Default)]
pub(crate) struct Index<'a> {
    /// Where a property is tested or assigned, in source order.
    tests: FxHashMap<&'a str, Vec<u32>>,
    /// How often a property is assigned, on any object.
    pub writes: FxHashMap<&'a str, usize>,
    /// The targets of `this.name = …`, by the class, object, function or program that `this` belongs to.
    pub this_writes: FxHashMap<NodeId, Vec<NodeId>>,
    /// The targets of `Symbol.name = …`, whatever `Symbol` is called there.
    pub symbol_writes: Vec<&'a str>,
    pub symbol_reads: FxHashSet<&'a str>,
    /// The names in `Object.assign(object, { name })`.
    merged: FxHashSet<&'a str>,
}

/// What `this` stands for.
#[derive(Clone, Copy)]
pub(crate) enum Receiver<'a> {
    Instance(&'a Class<'a>),
    Statics(&'a Class<'a>),
    Literal(&'a ObjectExpression<'a>),
    Function(&'a Function<'a>),
    Program,
}

impl<'a> Receiver<'a> {
    pub fn of(tree: Tree<'a>, node: NodeId) -> Self {
        let member = |element: NodeId, is_static: bool| match tree.parent(tree.nodes.parent_id(element)) {
            AstKind::Class(class) if is_static => Self::Statics(class),
            AstKind::Class(class) => Self::Instance(class),
            _ => Self::Program,
        };
        for (kind, child) in tree.ancestors(node) {
            return match kind {
                AstKind::PropertyDefinition(it) if it.key.span() != child => member(it.node_id(), it.r#static),
                AstKind::AccessorProperty(it) if it.key.span() != child => member(it.node_id(), it.r#static),
                AstKind::StaticBlock(it) => member(it.node_id(), true),
                AstKind::Function(function) => match tree.parent(function.node_id()) {
                    AstKind::MethodDefinition(it) => member(it.node_id(), it.r#static),
                    AstKind::ObjectProperty(it) => {
                        tree.parent(it.node_id()).as_object_expression().map_or(Self::Function(function), Self::Literal)
                    }
                    _ => Self::Function(function),
                },
                _ => continue,
            };
        }
        Self::Program
    }

    pub fn id(self) -> NodeId {
        match self {
            Self::Instance(class) => class.node_id(),
            Self::Statics(class) => class.body.node_id(),
            Self::Literal(object) => object.node_id(),
            Self::Function(function) => function.node_id(),
            Self::Program => NodeId::ROOT,
        }
    }
}

impl<'a> Index<'a> {
    pub fn new(tree: Tree<'a>) -> Self {
        let mut index = Self::default();
        for (node, kind) in tree.nodes.iter_enumerated().map(|(id, node)| (id, node.kind())) {
            match kind {
                AstKind::StaticMemberExpression(_)
                | AstKind::PrivateFieldExpression(_)
                | AstKind::ComputedMemberExpression(_) => index.add_member(tree, node, kind),
                AstKind::BinaryExpression(it) if it.operator.is_in() => index.add_test(&it.left),
                AstKind::CallExpression(it) if matches!(it.arguments.get(1), Some(Argument::ObjectExpression(_))) => {
                    if let (Some("Object.assign"), Argument::ObjectExpression(source)) =
                        (tree.builtin(&it.callee), &it.arguments[1])
                    {
                        index.merged.extend(source.properties.iter().filter_map(|it| key_name(&it.as_property()?.key)));
                    }
                }
                AstKind::CallExpression(it) if it.arguments.len() <= 2 => {
                    if let Some(Argument::StringLiteral(name)) = it.arguments.last()
                        && tree.is_tested(node)
                    {
                        index.tests.entry(name.value.as_str()).or_default().push(it.span.start);
                    }
                }
                _ => {}
            }
        }
        index
    }

    pub fn may_write(&self, name: &str) -> bool {
        self.writes.contains_key(name) || self.merged.contains(name)
    }

    fn add_test(&mut self, key: &Expression<'a>) {
        self.tests.entry(string_literal(key).unwrap_or(ANY_NAME)).or_default().push(key.span().start);
    }

    fn add_member(&mut self, tree: Tree<'a>, node: NodeId, kind: AstKind<'a>) {
        let member = NamedMember::of(kind);
        let is_assigned = tree.is_assigned(node);
        if is_assigned && let Some(member) = member {
            *self.writes.entry(member.name).or_default() += 1;
            if matches!(tree.inner(member.object), AstKind::ThisExpression(_)) {
                self.this_writes.entry(Receiver::of(tree, node).id()).or_default().push(node);
            } else if tree.builtin(member.object) == Some("Symbol") {
                self.symbol_writes.push(member.name);
            }
        }
        if let Some(member) = member.filter(|it| tree.last_name(it.object).is_some_and(|it| it.ends_with("Symbol"))) {
            self.symbol_reads.insert(member.name);
        }
        if is_assigned || tests_member(tree, node) {
            self.tests.entry(member.map_or(ANY_NAME, |it| it.name)).or_default().push(kind.span().start);
        }
    }

    pub fn guard(&self, tree: Tree<'a>, node: NodeId, name: Option<&str>) -> MemberGuard {
        let Some(tests) = self.tests.get(name.unwrap_or(ANY_NAME)) else { return MemberGuard::default() };
        let at = tree.span(node).start;
        let outermost = tree.ancestors(node).filter(|(kind, _)| is_function(*kind)).last();
        let from = outermost.map_or(0, |(function, _)| function.span().start);
        let previous = tests[..tests.partition_point(|&test| test < at)].last();
        MemberGuard { tested_before: previous.is_some_and(|&test| test >= from), tested_anywhere: true }
    }

    pub fn is_written_through_this(&self, tree: Tree<'a>, receiver: NodeId, name: &str) -> bool {
        self.writes.contains_key(name) && self.this_writes_by_name(tree, receiver).any(|(written, _)| written == name)
    }

    pub fn this_writes_by_name(&self, tree: Tree<'a>, receiver: NodeId) -> impl Iterator<Item = (&'a str, NodeId)> {
        let targets = self.this_writes.get(&receiver).into_iter().flatten();
        targets.filter_map(move |&target| Some((NamedMember::of(tree.kind(target))?.name, target)))
    }
}

/// Whether a condition is about the member's own value, rather than a property of it or its use as a key.
fn tests_member(tree: Tree<'_>, node: NodeId) -> bool {
    match tree.consumer(node) {
        (AstKind::StaticMemberExpression(it), _) => matches!(it.property.name.as_str(), "every" | "some"),
        (AstKind::ComputedMemberExpression(_), _) => false,
        (AstKind::BinaryExpression(it), _) if it.operator.is_equality() => true,
        (AstKind::BinaryExpression(_), _) => false,
        (AstKind::CallExpression(call), span) if call.callee.span() == span => false,
        _ => tree.is_tested(node),
    }
}

/// The calls of each method name, and the interfaces that the file adds to other modules.
#[derive(Default)]
pub(crate) struct Mentions<'a> {
    pub method_calls: FxHashMap<&'a str, Vec<&'a CallExpression<'a>>>,
    pub augmented: FxHashSet<&'a str>,
}

impl<'a> Mentions<'a> {
    pub fn new(tree: Tree<'a>) -> Self {
        let mut mentions = Self::default();
        for node in tree.nodes.iter() {
            match node.kind() {
                AstKind::CallExpression(call) if !call.arguments.is_empty() => {
                    if let Some(method) = tree.named_member(&call.callee) {
                        mentions.method_calls.entry(method.name).or_default().push(call);
                    }
                }
                AstKind::TSInterfaceDeclaration(it) if super::types::is_augmentation(tree, it.node_id()) => {
                    mentions.augmented.insert(it.id.name.as_str());
                }
                _ => {}
            }
        }
        mentions
    }
}
