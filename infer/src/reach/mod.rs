//! Where in a file a symbol can get to.
//!
//! Evaluating every operand would cost several times the parse, and nearly none is a symbol. This pass goes the
//! other way: from the few places where symbols come in, through variables, members, calls and types, with no
//! regard for order or narrowing. Only what it reaches is worth evaluating.

mod calls;
mod constant;
mod documented;
mod hint;
mod holds;
mod imports;
mod lookup;
mod relays;
mod sources;
mod spread;
mod steps;
mod tested;
mod types;
mod words;

use oxc_syntax::node::NodeId;

pub use self::words::may_have_symbols;
pub(crate) use self::{hint::Hint, holds::Holds};
use self::{
    holds::{Set, Sets, Step},
    spread::Spread,
};
use crate::eval::Evaluator;

#[derive(Default)]
pub(crate) struct Reach {
    sets: Sets,
    /// Empty until something is reached.
    by_node: Vec<Set>,
    /// The parents of the nodes that hold something. In source order once the spread has finished.
    pub users: Vec<NodeId>,
}

impl Reach {
    pub fn of(evaluator: &Evaluator<'_>) -> Self {
        let (lowerer, tree) = (&evaluator.lowerer, evaluator.lowerer.tree);
        // A declaration file has no operands, so unless an importer waits for its hint only the type `Symbol` matters.
        let is_declaration = tree.program.source_type.is_typescript_definition();
        if is_declaration && !evaluator.batch.is_some_and(|it| it.is_awaited) {
            let mut spread = Spread::new(lowerer);
            spread.add_constructor();
            return spread.into_reach();
        }
        let mut spread = Spread::from_sources(lowerer);
        // Before any import is followed, since that may lead back here.
        if evaluator.batch.is_some() && !tree.embedded {
            evaluator.project.offer_hint(evaluator.own_path(), tree.program, || Hint::of_spread(&spread));
        }
        lowerer.traps().for_each(|trap| spread.add_parameter(tree.kind(trap), 1, Holds::SYMBOL));
        if !is_declaration {
            spread.add_imports(evaluator);
        }
        spread.into_reach()
    }

    #[inline]
    pub fn holds(&self, node: NodeId) -> impl Iterator<Item = Holds> {
        self.sets.iter(self.by_node.get(node.index()).copied().unwrap_or_default())
    }
}
