//! What one file's tree and comments say without evaluation.

mod callable;
mod ending;
mod globals;
mod index;
mod invoked;
pub(crate) mod jsdoc;
mod operands;
mod receiver;
mod specifiers;
mod subtree;
mod tree;
mod typedefs;
mod variables;

use std::cell::OnceCell;

use oxc_semantic::Semantic;
use symlint_syntax::Script;

pub(crate) use self::{callable::*, ending::*, index::*, invoked::*, receiver::*, typedefs::*};
pub use self::{operands::*, tree::*};

/// A program with its semantic model, which a [`Tree`] borrows.
pub struct Source<'a> {
    semantic: Semantic<'a>,
    embedded: bool,
    /// By symbol. oxc searches a variable's references each time that it is asked.
    mutated: OnceCell<Vec<bool>>,
}

impl<'a> Source<'a> {
    pub fn of(script: &Script<'a>) -> Self {
        Self { semantic: script.semantic(), embedded: script.embedded, mutated: OnceCell::new() }
    }

    pub fn tree(&self) -> Tree<'_> {
        let (nodes, scoping) = (self.semantic.nodes(), self.semantic.scoping());
        Tree {
            nodes,
            scoping,
            program: nodes.program(),
            embedded: self.embedded,
            reads_types_in_comments: true,
            mutated: &self.mutated,
        }
    }
}
