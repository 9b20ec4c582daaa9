//! Every limit on one file. docs/limits.md states them for users.

use std::fmt;

const MIB: usize = 1 << 20;

pub const MAX_FILE_BYTES: usize = 32 * MIB;
/// The most ancestors that a node can have.
pub const MAX_DEPTH: u32 = 10_000;
/// The sum of the depths of the nodes that are measured, which bounds any work that walks from each node to the root.
pub(crate) const MAX_TOTAL_DEPTH: u64 = 500_000_000;
pub(crate) const MAX_TREE_BYTES: usize = 192 * MIB;
pub(crate) const MAX_MALFORMED_TOKENS: usize = 1_000;
pub(crate) const MAX_BLOCKS: usize = 100;

/// Enough for the parser to descend `MAX_DEPTH` levels of any construct, and later for a visitor.
pub(crate) const PARSER_STACK_BYTES: usize = 32 * MIB;
/// The stack that a call of `parse` makes sure of. Only the pages that are touched cost memory.
pub(crate) const CALL_STACK_BYTES: usize = PARSER_STACK_BYTES + 16 * MIB;
/// On a thread with this much stack, `parse` does not have to map a new one for each file.
pub const THREAD_STACK_BYTES: usize = CALL_STACK_BYTES + 16 * MIB;

/// A limit that a file is beyond.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Limit {
    FileSize,
    Depth,
    TotalDepth,
    TreeSize,
    Backtracking,
    MalformedTokens,
    Blocks,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FileSize => write!(f, "the file is larger than the limit of {} MiB", MAX_FILE_BYTES / MIB),
            Self::Depth => write!(f, "the code is nested deeper than the limit of {MAX_DEPTH} levels"),
            Self::TotalDepth => f.write_str("too much of the code is nested thousands of levels deep"),
            Self::TreeSize => write!(f, "the syntax tree is larger than the limit of {} MiB", MAX_TREE_BYTES / MIB),
            Self::Backtracking => f.write_str("nested ambiguous syntax makes the parser backtrack beyond its limit"),
            Self::MalformedTokens => {
                write!(f, "the file has more malformed tokens than the limit of {MAX_MALFORMED_TOKENS}")
            }
            Self::Blocks => write!(f, "the file has more script blocks than the limit of {MAX_BLOCKS}"),
        }
    }
}
