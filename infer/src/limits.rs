//! Every bound on inference. What lies beyond one is unknown. They count work and never time, so findings are the
//! same on every machine. docs/limits.md states them for users.

use std::cell::Cell;

/// Levels of recursion, and ancestors that a search climbs. This keeps the stack small.
pub const MAX_DEPTH: usize = 300;
/// Alternatives of one value: a union's members, a variable's assignments, a function's callers, a list's items.
/// Joining alternatives takes quadratic time.
pub const MAX_WIDTH: usize = 128;
/// Calls within calls, and names for names. Each may fan out, so the work is exponential in this.
pub const MAX_HOPS: usize = 8;
/// Bytes of a string that is known by its text, which concatenation can double, and of a type in a comment.
pub const MAX_STRING: usize = 1024;
/// Brackets in a type in a comment. The parser can take exponential time in these.
pub const MAX_COMMENT_BRACKETS: usize = 20;
/// Bytes of a comment, which is read again for each question about its declaration.
pub const MAX_COMMENT_BYTES: u32 = 20_000;

/// Configs that one tsconfig extends. Bases can be repeated, so their number is exponential in their depth.
pub const MAX_EXTENDED_TSCONFIGS: usize = 100;
/// Entries of folders that are read to list a project's files. A config in a home folder includes the whole disk.
pub const MAX_LISTED_ENTRIES: usize = 500_000;
/// Files that are searched for what they add to a declaration.
pub const MAX_PROGRAM_FILES: usize = 100_000;

/// Times that a question is asked again with another file for one of its imports.
pub const MAX_CANDIDATES: usize = 64;
/// Asking again indexes the file again, which costs about this much less for each node than evaluating does.
pub const NODES_PER_RETRIED_ITEM: usize = 16;

/// Steps of evaluation for one question, so that one costly construct leaves the rest of its file alone.
pub const STEPS_PER_QUESTION: usize = 50_000;
/// What each question still gets when the file's steps are spent.
pub const STEPS_IN_RESERVE: usize = 100;

/// Steps of evaluation, and apart from them things copied or scanned, for a file with this many nodes.
pub fn work_per_file(nodes: usize) -> usize {
    1_000_000 + 8 * nodes
}

/// How many more things may be copied or scanned.
pub struct Budget(Cell<usize>);

impl Budget {
    /// Work this small is always done.
    const FREE: usize = 16;

    pub fn for_file(nodes: usize) -> Self {
        Self(Cell::new(work_per_file(nodes)))
    }

    /// Pays for `items`, or gives `None` and leaves the budget to smaller work.
    pub fn afford(&self, items: usize) -> Option<()> {
        if items > Self::FREE {
            self.0.set(self.0.get().checked_sub(items)?);
        }
        Some(())
    }
}
