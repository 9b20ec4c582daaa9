//! Searches of the nodes inside one node.

use oxc_ast::AstKind;
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;

use super::{Tree, is_function};

/// Each search may follow each finding, so a huge function would make the work quadratic.
const MAX_SEARCHED: usize = 5000;

impl<'a> Tree<'a> {
    /// `node` and the nodes inside it, in source order.
    pub fn inside(self, node: NodeId) -> impl Iterator<Item = AstKind<'a>> + Clone {
        let span = self.span(node);
        let following = (node.index()..self.nodes.len()).map(move |it| self.kind(NodeId::from_usize(it)));
        following.take_while(move |it| span.contains_inclusive(it.span()))
    }

    /// Whether `node` or a node inside it passes `test`. One that is too large to search may.
    pub fn may_contain(&self, node: NodeId, test: impl Fn(AstKind<'a>) -> bool) -> bool {
        self.inside(node).enumerate().any(|(count, kind)| count == MAX_SEARCHED || test(kind))
    }

    /// Whether `node` may have a variable or a property whose name passes `test`.
    pub fn may_name(&self, node: NodeId, test: impl Fn(&str) -> bool) -> bool {
        self.may_contain(node, |kind| match kind {
            AstKind::IdentifierReference(it) => test(&it.name),
            AstKind::IdentifierName(it) => test(&it.name),
            _ => false,
        })
    }

    /// The function around `node`, or else its top-level statement.
    pub fn unit(&self, mut node: NodeId) -> NodeId {
        for (kind, _) in self.ancestors(node) {
            match kind {
                AstKind::Program(_) => break,
                _ if is_function(kind) => return kind.node_id(),
                _ => node = kind.node_id(),
            }
        }
        node
    }
}
