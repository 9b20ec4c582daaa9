//! From a file's bytes to a syntax tree. Internal to symlint: nothing here is a stable interface.

mod arena;
mod blocks;
mod component;
mod encoding;
mod flow;
mod language;
mod limits;
mod model;
mod parse;
mod program;
mod read;
mod tree;
mod unwind;
mod watchdog;

pub use component::parse_block;
pub use encoding::{SourceText, decode};
pub use language::{EXTENSIONS, is_component, is_source};
pub use limits::{MAX_DEPTH, MAX_FILE_BYTES, THREAD_STACK_BYTES};
pub use model::{Model, Nodes, Reference, is_keyed, spelling};
pub use parse::parse;
pub use program::{ParseFailure, Script, SyntaxError};
pub use read::{ReadError, read};
