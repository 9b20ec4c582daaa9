//! The binary, run as users run it.

mod comments;
mod config;
mod discovery;
mod encodings;
mod fixes;
mod flags;
mod project;
mod reports;
#[cfg(unix)]
mod unix;
