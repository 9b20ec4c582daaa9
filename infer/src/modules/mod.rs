//! Finds the files that a file imports, and keeps their summaries.

mod imports;
mod project;
mod resolve;

pub use self::{imports::Import, project::Project};
