//! Memory for syntax trees, reused from file to file.

use std::{cell::RefCell, rc::Rc};

use oxc_allocator::Allocator;

/// What a thread's spare arenas hold at most, so that one huge file does not set the memory use for the rest of a run.
const MAX_KEPT_BYTES: usize = 4 << 20;

thread_local! {
    /// One for each level of parses within parses.
    static SPARE: RefCell<Vec<Rc<Allocator>>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn with_arena<T>(work: impl FnOnce(&Rc<Allocator>) -> T) -> T {
    let mut arena = SPARE.with_borrow_mut(Vec::pop).unwrap_or_default();
    let result = work(&arena);
    let kept: usize = SPARE.with_borrow(|spare| spare.iter().map(|it| it.capacity()).sum());
    if let Some(allocator) = Rc::get_mut(&mut arena).filter(|it| kept + it.capacity() <= MAX_KEPT_BYTES) {
        allocator.reset();
        SPARE.with_borrow_mut(|spare| spare.push(arena));
    }
    result
}
