//! Finds the files that a file imports, and keeps their summaries.

mod ambient;
mod contributions;
mod file_cache;
mod imports;
mod libraries;
mod probe;
mod program;
mod project;
mod resolve;
mod summaries;

pub(crate) use self::{
    contributions::{Contributions, Mergeable, MergeableKind, Owner, Patch, Place},
    libraries::{Ambient, core_library},
    probe::{Choice, Consulted},
    program::Additions,
    summaries::summarise_part,
};
pub use self::{
    imports::Import,
    project::Project,
    resolve::{ImportSettings, TsconfigProblem},
};
