//! Files as people save them, and files that must not take a run down, through the built binary.

mod components;
mod cycles;
mod growth;
mod project;
mod refusals;
mod saved;
