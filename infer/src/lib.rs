//! What an expression is, what a type accepts and what a module exports. Internal to symlint: nothing here is
//! a stable interface.
//!
//! Each module uses only those after it: `inference`, `eval`, `modules`, `lower`, `source`, `standard`, `model`,
//! `limits`. ARCHITECTURE.md follows a file through them.

mod eval;
mod inference;
mod limits;
mod lower;
mod model;
mod modules;
pub mod source;
mod standard;

pub use eval::Misfit;
pub use inference::{Inference, RegistryName};
pub use model::{
    Absence, AbsenceCause, Destination, FunctionKind, Key, ListKind, Name, Object, Shape, Site, Symbol, SymbolKind,
    SymbolSource, TableKind, Target, Use, Value, Widening, WideningCause,
};
pub use modules::{Import, ImportSettings, Project, TsconfigProblem};
pub use standard::WELL_KNOWN;
