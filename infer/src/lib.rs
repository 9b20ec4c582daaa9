//! What an expression is, what a type accepts and what a module exports. Internal to symlint.

mod project;

pub use project::Project;
