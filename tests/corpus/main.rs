//! Runs the binary on `test-corpus/` and on the examples in the rules' pages.

mod fixes;
mod independence;
mod marks;
mod pages;
mod projects;
mod routes;
mod snapshots;
mod support;
