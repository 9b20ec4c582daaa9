//! What importers need to know about a file, kept after its syntax tree is gone.

use std::{path::Path, sync::Arc};

use rustc_hash::FxHashMap;

use crate::{
    lower::Lowerer,
    term::{Definition, Exports, Lowered, TermRef},
    tree::Tree,
    value::{Name, Site},
};

/// A function of the file's text alone: it names other modules and never looks into them.
pub(crate) struct Summary {
    pub path: Arc<Path>,
    pub exports: Arc<Exports>,
    pub definitions: FxHashMap<Definition, Lowered>,
    pub registry_constants: Vec<RegistryConstant>,
    /// The properties that the file gives to `Symbol`.
    pub added_symbols: Vec<Name>,
}

/// `const name = Symbol.for(key)`
#[derive(Clone)]
pub(crate) struct RegistryConstant {
    pub name: Name,
    pub key: TermRef,
    pub site: Site,
    /// Whether importers can meet its type.
    pub is_visible: bool,
}

impl Summary {
    /// A file that does not parse has none, and neither has a component, whose exports a compiler makes.
    pub fn of(path: &Arc<Path>, text: &str) -> Option<Self> {
        let mut summary = None;
        let parsed = symlint_syntax::parse(path, text, |script| {
            if !script.embedded {
                summary = Some(Lowerer::summarise(Tree::new(script.model(), false), path.clone()));
            }
        });
        parsed.ok().and(summary)
    }
}
