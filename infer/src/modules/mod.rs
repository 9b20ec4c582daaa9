//! Finds the files that a file imports, and keeps their summaries.

mod imports;
mod libraries;
mod project;
mod resolve;
mod summaries;

pub use self::{imports::Import, project::Project};
pub(crate) use self::{
    libraries::{Ambient, core_library},
    summaries::summarise_part,
};
