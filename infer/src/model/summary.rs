//! What importers need to know about a file, kept after its syntax tree is gone.

use std::{
    path::Path,
    sync::{Arc, Weak},
};

use oxc_span::Span;
use rustc_hash::FxHashMap;

use super::{Definition, Lowered, Name, Outline, Site, TermRef};

/// A function of the file's text alone: it names other modules and never looks into them.
pub(crate) struct Summary {
    pub path: Arc<Path>,
    pub exports: Arc<Exports>,
    pub definitions: FxHashMap<Definition, Lowered>,
    pub registry_constants: Vec<RegistryConstant>,
    /// The properties that the file gives to `Symbol`.
    pub added_symbols: Vec<Name>,
    /// Present for a declaration file, whose terms are in its parts.
    pub outline: Option<Box<Outline>>,
    /// For such a part: its file, and where in that its spans count from.
    pub whole: Weak<Summary>,
    pub offset: u32,
}

impl Summary {
    pub fn new(path: Arc<Path>, exports: Arc<Exports>) -> Self {
        let (definitions, registry_constants, added_symbols, whole) = Default::default();
        Self { path, exports, definitions, registry_constants, added_symbols, outline: None, whole, offset: 0 }
    }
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
pub(crate) struct Exports {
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

impl Exports {
    pub fn add(&mut self, name: &Name, value: Option<TermRef>, meant_type: Option<TermRef>) {
        self.values.extend(value.map(|it| (name.clone(), it)));
        self.types.extend(meant_type.map(|it| (name.clone(), it)));
    }
}

/// The order in which a CommonJS module loads others and fills in its exports.
#[derive(Default)]
pub(crate) struct Loading {
    pub requires: Vec<Require>,
    pub first_export: Option<u32>,
    /// The assignment to `module.exports`.
    pub replacement: Option<Span>,
}

/// A `require` that runs whenever the module loads.
pub(crate) struct Require {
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
