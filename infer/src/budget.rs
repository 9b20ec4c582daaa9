//! Keeps the work on one file in proportion to its size.

use std::cell::Cell;

/// Work this small is always done, so that one costly construct does not silence the rest of its file.
const FREE: usize = 16;

/// How many more things may be copied or scanned.
pub(crate) struct Budget(Cell<usize>);

impl Budget {
    pub fn new(items: usize) -> Self {
        Self(Cell::new(items))
    }

    /// Pays for `items`, or gives `None` and leaves the budget to smaller work.
    pub fn afford(&self, items: usize) -> Option<()> {
        if items > FREE {
            self.0.set(self.0.get().checked_sub(items)?);
        }
        Some(())
    }
}
