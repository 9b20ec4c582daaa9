//! Every node of a tree, numbered so that a parent comes just before its descendants.

use std::ops::Range;

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;

use super::packed::PackedKind;

pub struct Nodes<'a> {
    pub program: &'a Program<'a>,
    nodes: Vec<Node<'a>>,
    /// Apart, so that one type of node is found at the speed of a text search.
    types: Vec<u8>,
    pub(super) has_decorators: bool,
}

struct Node<'a> {
    kind: PackedKind<'a>,
    /// The program is its own parent.
    parent: NodeId,
    /// The number after its last descendant's.
    end: u32,
}

/// The nodes that a walk has come to.
pub(super) struct NodeList<'a> {
    nodes: Vec<Node<'a>>,
    /// The innermost node that has been opened and not closed.
    open: NodeId,
}

impl<'a> NodeList<'a> {
    pub fn new(tokens: usize) -> Self {
        // Published code has up to 0.8 nodes for each token.
        Self { nodes: Vec::with_capacity(tokens - tokens / 5), open: NodeId::ROOT }
    }

    /// Adds a node that has no children.
    #[inline(always)]
    pub fn add(&mut self, kind: AstKind<'a>) -> NodeId {
        let id = NodeId::from_usize(self.nodes.len());
        kind.set_node_id(id);
        self.nodes.push(Node { kind: PackedKind::new(kind), parent: self.open, end: id.index() as u32 + 1 });
        id
    }

    /// Makes the latest node the parent of those that follow.
    #[inline(always)]
    pub fn open(&mut self, latest: NodeId) {
        self.open = latest;
    }

    #[inline(always)]
    pub fn close(&mut self) {
        let end = self.nodes.len() as u32;
        let node = &mut self.nodes[self.open.index()];
        (node.end, self.open) = (end, node.parent);
    }
}

impl<'a> Nodes<'a> {
    pub(super) fn new(program: &'a Program<'a>, NodeList { nodes, .. }: NodeList<'a>) -> Self {
        let types: Vec<_> = nodes.iter().map(|it| it.kind.get().ty() as u8).collect();
        let has_decorators = memchr::memchr(AstType::Decorator as u8, &types).is_some();
        Self { program, nodes, types, has_decorators }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn kind(&self, node: NodeId) -> AstKind<'a> {
        self.nodes[node.index()].kind.get()
    }

    /// Reads less memory than [`Self::kind`].
    #[inline]
    pub fn is(&self, node: NodeId, wanted: AstType) -> bool {
        self.types[node.index()] == wanted as u8
    }

    #[inline]
    pub fn parent_id(&self, node: NodeId) -> NodeId {
        self.nodes[node.index()].parent
    }

    #[inline]
    pub fn parent_kind(&self, node: NodeId) -> AstKind<'a> {
        self.kind(self.parent_id(node))
    }

    /// Nearest first, up to the program.
    #[inline]
    pub fn ancestor_ids(&self, mut node: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        std::iter::from_fn(move || {
            node = (node != NodeId::ROOT).then(|| self.parent_id(node))?;
            Some(node)
        })
    }

    #[inline]
    pub fn ancestor_kinds(&self, node: NodeId) -> impl Iterator<Item = AstKind<'a>> + Clone {
        self.ancestor_ids(node).map(|it| self.kind(it))
    }

    /// The numbers of the node and its descendants.
    #[inline]
    pub fn extent(&self, node: NodeId) -> Range<usize> {
        node.index()..self.nodes[node.index()].end as usize
    }

    #[inline]
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let end = self.extent(node).end;
        let child = move |at: usize| (at < end).then(|| NodeId::from_usize(at));
        std::iter::successors(child(node.index() + 1), move |&it| child(self.extent(it).end))
    }

    #[inline]
    pub fn is_first_child(&self, node: NodeId) -> bool {
        self.parent_id(node).index() + 1 == node.index()
    }

    /// The last node that starts before `offset`, or else the program.
    pub fn last_before(&self, offset: u32) -> NodeId {
        // The texts of a template are listed ahead of its expressions, so each counts from the template's start.
        let start = |node: &Node<'a>| match node.kind.get() {
            AstKind::TemplateElement(_) => self.kind(node.parent).span().start,
            kind => kind.span().start,
        };
        NodeId::from_usize(self.nodes[1..].partition_point(|it| start(it) < offset))
    }

    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.count()).map(NodeId::from_usize)
    }

    /// The nodes of one type that are `within` a node, in source order.
    pub fn ids_of(&self, wanted: AstType, within: NodeId) -> impl Iterator<Item = NodeId> {
        let found = memchr::memchr_iter(wanted as u8, &self.types[self.extent(within)]);
        found.map(move |at| NodeId::from_usize(within.index() + at))
    }

    /// The nodes of one type, in source order.
    pub fn of_type(&self, wanted: AstType) -> impl Iterator<Item = AstKind<'a>> {
        self.ids_of(wanted, NodeId::ROOT).map(|it| self.kind(it))
    }

    /// Whether `node` only describes code that is somewhere else.
    pub fn is_ambient(&self, node: NodeId) -> bool {
        self.program.source_type.is_typescript_definition()
            || self.program.source_type.is_typescript()
                && self.ancestor_kinds(node).any(|kind| match kind {
                    AstKind::VariableDeclaration(it) => it.declare,
                    AstKind::Class(it) => it.declare,
                    AstKind::TSNamespaceDeclaration(it) => it.declare,
                    AstKind::TSGlobalDeclaration(_) | AstKind::TSExternalModuleDeclaration(_) => true,
                    _ => false,
                })
    }

    /// Whether `node` is in strict JavaScript, as all that TypeScript compiles is taken to be.
    pub fn is_strict(&self, node: NodeId) -> bool {
        self.program.source_type.is_strict()
            || self.program.source_type.is_typescript()
            || self.program.has_use_strict_directive()
            || self.ancestor_kinds(node).any(|kind| match kind {
                AstKind::FunctionBody(it) => it.has_use_strict_directive(),
                _ => matches!(kind, AstKind::Class(_)),
            })
    }
}
