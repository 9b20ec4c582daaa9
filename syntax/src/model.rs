//! A program's scopes, references and nodes.

use std::{cell::OnceCell, ops::Deref};

use oxc_semantic::{Semantic, SymbolId};

/// Up to this many references are searched each time.
const FEW_REFERENCES: usize = 32;

pub struct Model<'a> {
    semantic: Semantic<'a>,
    /// By symbol.
    mutated: OnceCell<Vec<bool>>,
}

impl<'a> Model<'a> {
    pub(crate) fn new(semantic: Semantic<'a>) -> Self {
        Self { semantic, mutated: OnceCell::new() }
    }

    /// Like oxc's `symbol_is_mutated`, but cheap enough to ask at each reference.
    pub fn is_mutated(&self, variable: SymbolId) -> bool {
        let scoping = self.scoping();
        if scoping.get_resolved_reference_ids(variable).len() <= FEW_REFERENCES {
            return scoping.symbol_is_mutated(variable);
        }
        let all = || scoping.symbol_ids().map(|it| scoping.symbol_is_mutated(it)).collect();
        self.mutated.get_or_init(all)[variable.index()]
    }
}

impl<'a> Deref for Model<'a> {
    type Target = Semantic<'a>;

    fn deref(&self) -> &Semantic<'a> {
        &self.semantic
    }
}
