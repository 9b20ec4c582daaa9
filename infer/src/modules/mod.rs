//! Finds the files that a file imports, and keeps their summaries.

mod project;
mod resolve;

pub use self::project::Project;
