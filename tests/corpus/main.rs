//! Runs the binary on `test-corpus/` and on the examples in the rules' pages.

mod batches;
mod fixes;
mod marks;
mod pages;
mod snapshots;
mod support;
