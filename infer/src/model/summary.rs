//! What importers need to know about a file, kept after its syntax tree is gone.

use std::{path::Path, sync::Arc};

use oxc_span::Span;
use rustc_hash::FxHashMap;

use super::{Definition, Lowered, Name, Site, TermRef};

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

/// What a module or a TypeScript namespace exports.
#[derive(Default)]
pub struct Exports {
    pub values: FxHashMap<Name, TermRef>,
    pub types: FxHashMap<Name, TermRef>,
    /// The specifiers of `export * from`.
    pub stars: Vec<Name>,
    /// Whether a name that is not listed may exist all the same.
    pub open: bool,
    /// `module.exports` or `export =`.
    pub assigned: Option<TermRef>,
    pub loading: Loading,
}

/// The order in which a CommonJS module loads others and fills in its exports.
#[derive(Default)]
pub struct Loading {
    pub requires: Vec<Require>,
    pub first_export: Option<u32>,
    /// The assignment to `module.exports`.
    pub replacement: Option<Span>,
}

/// A `require` that runs whenever the module loads.
pub struct Require {
    pub specifier: Name,
    pub at: u32,
    /// Whether a property is read from the result at once.
    pub unpacked: bool,
}

/// How a module is asked for, which decides the file that a package gives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Loader {
    Import,
    Require,
}
