//! Where in a file a symbol can get to.
//!
//! Evaluating every operand would cost several times the parse, and nearly none is a symbol. This pass goes the
//! other way: from the few places where symbols come in, through variables, members, calls and types, with no
//! regard for order or narrowing. Only what it reaches is worth evaluating.

mod constant;
mod hint;
mod sources;
mod spread;
mod words;

use oxc_syntax::node::NodeId;

use self::spread::Spread;
pub use self::words::may_have_symbols;
pub(crate) use self::{hint::Hint, words::has};
use crate::eval::Evaluator;

#[derive(Default)]
pub(crate) struct Reach {
    /// The nodes whose value may be a symbol, hold one or return one.
    pub holders: NodeSet,
    /// Their parents.
    pub users: NodeSet,
}

impl Reach {
    pub fn of(evaluator: &Evaluator<'_>) -> Self {
        let mut spread = Spread::new(evaluator.lowerer.tree);
        // A declaration file does nothing with what it imports.
        if !evaluator.lowerer.tree.program.source_type.is_typescript_definition() {
            spread.add_imports(evaluator);
        }
        spread.add_sources(&evaluator.lowerer);
        spread.finish();
        spread.reach
    }
}

#[derive(Default)]
pub(crate) struct NodeSet(Vec<u64>);

impl NodeSet {
    #[inline]
    pub fn contains(&self, node: NodeId) -> bool {
        self.0.get(node.index() / 64).is_some_and(|word| word >> (node.index() % 64) & 1 == 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = NodeId> {
        self.0.iter().enumerate().filter(|(_, word)| **word != 0).flat_map(|(at, &word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| NodeId::from_usize(at * 64 + bit))
        })
    }

    /// Tells whether it is new. `count` is the number of nodes in the file.
    fn insert(&mut self, node: NodeId, count: usize) -> bool {
        if self.0.is_empty() {
            self.0 = vec![0; count.div_ceil(64)];
        }
        let is_new = !self.contains(node);
        self.0[node.index() / 64] |= 1 << (node.index() % 64);
        is_new
    }
}
