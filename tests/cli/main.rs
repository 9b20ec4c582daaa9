//! The binary, run as users run it.

mod baseline;
mod comments;
mod config;
mod discovery;
mod encodings;
mod fixes;
mod flags;
mod importers;
mod imports;
mod project;
mod reports;
mod test_files;
#[cfg(unix)]
#[expect(unsafe_code, reason = "a terminal and signals are only to be had from the C library")]
mod unix;
mod watch;
