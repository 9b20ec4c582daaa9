//! From a file's bytes to a syntax tree. Internal to symlint: nothing here is a stable interface.

mod arena;
mod blocks;
mod component;
mod encoding;
mod flow;
mod language;
mod limits;
mod markup;
mod parse;
mod program;
mod read;
mod tokens;
mod tree;
mod unwind;
#[expect(unsafe_code, reason = "only a hook inside the lexer can stop exponential backtracking")]
mod watchdog;

pub use component::{parse_block, parse_exporting_block};
pub use encoding::{SourceText, decode};
pub use language::{EXTENSIONS, is_component, is_source};
pub use limits::{MAX_DEPTH, MAX_FILE_BYTES, THREAD_STACK_BYTES};

pub use parse::parse;
pub use program::{ParseFailure, Script, SyntaxError};
pub use read::{ReadError, read};
