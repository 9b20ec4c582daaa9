//! A declaration file as a list of names, whose declarations are lowered one by one when they are asked for.

use std::sync::{Arc, OnceLock};

use oxc_span::Span;
use rustc_hash::FxHashMap;

use super::{Exports, Name, Summary, TermRef};

#[derive(Default)]
pub(crate) struct Outline {
    pub text: String,
    pub parts: Vec<Part>,
    pub scopes: Vec<Scope>,
    /// The top level of a file that is no module, and `declare global`.
    pub globals: Vec<Arc<Exports>>,
    /// `declare module "name"` in a file that is no module. In a module it only adds to another.
    pub modules: FxHashMap<Name, Arc<Exports>>,
}

/// One statement.
pub(crate) struct Part {
    pub span: Span,
    pub scope: usize,
    pub summary: OnceLock<Option<Arc<Summary>>>,
}

/// A file, a namespace or an ambient module.
#[derive(Default)]
pub(crate) struct Scope {
    pub parent: Option<usize>,
    /// Its imports too.
    pub names: Exports,
    /// Other files may declare the same names, so they mean whatever all of them say.
    pub is_global: bool,
}

/// The values or the types of a module.
pub(crate) type Meaning = fn(&Exports) -> &FxHashMap<Name, TermRef>;

pub(crate) const VALUES: Meaning = |it| &it.values;
pub(crate) const TYPES: Meaning = |it| &it.types;

impl Outline {
    /// What `name` means in a scope, unless it is global.
    pub fn lookup(&self, scope: usize, name: &str, meaning: Meaning) -> Option<TermRef> {
        let mut scopes = std::iter::successors(self.scopes.get(scope), |it| self.scopes.get(it.parent?));
        let (scope, term) = scopes.find_map(|scope| Some((scope, meaning(&scope.names).get(name)?)))?;
        (!scope.is_global).then(|| term.clone())
    }
}
