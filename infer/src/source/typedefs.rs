//! What the names that JSDoc declares mean at each place.

use oxc_ast::AstKind;
use oxc_syntax::node::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Tree, jsdoc};
use crate::limits::MAX_DEPTH;

#[derive(Clone, Copy)]
pub enum Meaning {
    /// By [`jsdoc::Typedef::at`], or the place of the `@template` that gives a type parameter its bound.
    Typedef(u32),

    /// Any other type parameter, or a name that one block declares twice.
    Unknown,
}

/// As for `tsc`, a `@typedef` or `@import` holds in its block, and a `@template` in the code that it documents.
#[derive(Default)]
pub struct Typedefs<'a> {
    by_scope: FxHashMap<(&'a str, NodeId), Meaning>,
    /// The names that some part of the file gives a meaning of its own.
    nested: FxHashSet<&'a str>,
}

impl<'a> Typedefs<'a> {
    pub fn of(tree: Tree<'a>) -> Self {
        let mut all = Self::default();
        for tag in jsdoc::tags(tree.program) {
            let mut declare = |name, at| all.declare(name, block_around(tree, at), Meaning::Typedef(at));
            match tag.name {
                "typedef" => declare(tag.subject().0, tag.at),
                "import" => tag.imported_names().for_each(|it| declare(it.name, it.at)),
                "template" => {
                    // A bound holds for the first name of its tag. A typedef's parameters stand for its arguments instead.
                    let mut bound =
                        tag.braced.filter(|_| !tag.is_beside_typedef(tree.program)).map(|_| Meaning::Typedef(tag.at));
                    for name in tag.parameter_names() {
                        all.declare(name, documented_by(tree, tag.at), bound.take().unwrap_or(Meaning::Unknown));
                    }
                }
                _ => {}
            }
        }
        all
    }

    fn declare(&mut self, name: &'a str, scope: NodeId, meaning: Meaning) {
        self.by_scope.entry((name, scope)).and_modify(|it| *it = Meaning::Unknown).or_insert(meaning);
        self.nested.extend((scope != NodeId::ROOT).then_some(name));
    }

    /// What `name` means in the tag that starts at `at`.
    pub fn meaning(&self, tree: Tree<'_>, name: &str, at: u32) -> Option<Meaning> {
        let code = self.nested.contains(name).then(|| documented_by(tree, at));
        let mut scopes = code.into_iter().flat_map(|it| outwards(tree, it)).chain([NodeId::ROOT]);
        scopes.find_map(|scope| self.by_scope.get(&(name, scope)).copied())
    }

    pub fn exported(&self) -> impl Iterator<Item = (&'a str, Meaning)> {
        self.by_scope.iter().filter(|((_, scope), _)| *scope == NodeId::ROOT).map(|(&(name, _), &it)| (name, it))
    }
}

/// The innermost block that the comment at `at` is in.
pub fn block_around(tree: Tree<'_>, at: u32) -> NodeId {
    let is_block = |&node: &NodeId| {
        matches!(
            tree.kind(node),
            AstKind::BlockStatement(_)
                | AstKind::FunctionBody(_)
                | AstKind::StaticBlock(_)
                | AstKind::SwitchStatement(_)
        )
    };
    outwards(tree, node_around(tree, at, tree.last_before(at))).find(is_block).unwrap_or(NodeId::ROOT)
}

/// The code after the comment at `at`, or around it if it comes last there.
fn documented_by(tree: Tree<'_>, at: u32) -> NodeId {
    let before = tree.last_before(at);
    let (next, around) = (before.index() + 1, node_around(tree, at, before));
    let next = (next < tree.nodes.len()).then(|| NodeId::from_usize(next));
    next.filter(|&it| tree.nodes.parent_id(it) == around).unwrap_or(around)
}

/// `before` is the last node that starts before `at`.
fn node_around(tree: Tree<'_>, at: u32, before: NodeId) -> NodeId {
    outwards(tree, before).find(|&it| at < tree.span(it).end).unwrap_or(NodeId::ROOT)
}

fn outwards(tree: Tree<'_>, node: NodeId) -> impl Iterator<Item = NodeId> {
    std::iter::once(node).chain(tree.nodes.ancestor_ids(node)).take(MAX_DEPTH)
}
