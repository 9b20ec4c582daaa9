//! What an expression is, what a type accepts and what a module exports. Internal to symlint: nothing here is
//! a stable interface.
//!
//! `lower` turns syntax into owned terms and `eval` turns terms into [`Value`]s. A module summary is the terms
//! of a file's exports, so imported code goes through the same evaluator as the linted file.

mod budget;
mod builtins;
mod eval;
mod expected;
mod globals;
mod inference;
mod jsdoc;
mod large;
mod lower;
mod object;
mod project;
mod reach;
mod resolve;
mod shape;
mod specifiers;
mod summary;
mod symbol;
mod term;
pub mod tree;
mod value;

pub use builtins::is_string_method;
pub use expected::Misfit;
pub use inference::{Inference, RegistryName};
pub use object::{FunctionKind, ListKind, Object, TableKind};
pub use project::{Batch, Project};
pub use reach::may_have_symbols;
pub use shape::Shape;
pub use symbol::{Symbol, SymbolKind, SymbolSource, WELL_KNOWN, Widening, WideningCause};
pub use value::{Absence, AbsenceCause, Key, Name, Site, Value};
