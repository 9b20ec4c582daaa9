//! From a file's bytes to a syntax tree. Internal to symlint: nothing here is a stable interface.

mod parse;
mod read;

pub use parse::{ParseFailure, Script, SyntaxError, parse};
pub use read::{ReadError, SourceText, read};
