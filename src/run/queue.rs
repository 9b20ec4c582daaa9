//! The order in which a run's files are linted.
//!
//! A file needs a hint from each module that it imports, and linting a module gives its hint for free. So a module
//! whose turn has not come is linted in the middle of its importer. No outcome depends on the order.

use std::{
    ffi::OsStr,
    path::Path,
    sync::{
        OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use symlint_infer::Batch;
use symlint_syntax::{ReadError, SourceText};

use super::Outcome;
use crate::discovery::Target;

/// Waiting importers keep their syntax trees. Beyond this many bytes of them, no further file jumps the queue.
const MAX_WAITING_BYTES: usize = 1 << 20;
/// What a waiting file counts as at least, which bounds the depth of the stack.
const MIN_FILE_BYTES: usize = 4 << 10;

struct Queue<'a, F> {
    files: &'a [Target],
    positions: FxHashMap<&'a OsStr, usize>,
    slots: Vec<Slot>,
    check: F,
}

#[derive(Default)]
struct Slot {
    is_taken: AtomicBool,
    outcome: OnceLock<Outcome>,
}

/// The outcome of `check` for each file, in their order.
pub(super) fn run(
    files: &[Target],
    check: impl Fn(&Target, Result<SourceText, ReadError>, Batch<'_>) -> Outcome + Sync,
) -> Vec<Outcome> {
    let positions = files.iter().map(|it| it.path.as_os_str()).zip(0..).collect();
    let queue = Queue { files, positions, slots: files.iter().map(|_| Slot::default()).collect(), check };
    // Files differ in size by a factor of thousands, so a long batch could leave one thread working alone.
    (0..files.len()).into_par_iter().with_max_len(4).for_each(|at| queue.take(at, 0));
    queue.slots.into_iter().map(|it| it.outcome.into_inner().unwrap_or_default()).collect()
}

impl<F: Fn(&Target, Result<SourceText, ReadError>, Batch<'_>) -> Outcome> Queue<'_, F> {
    fn take(&self, at: usize, waiting_bytes: usize) {
        let (file, slot) = (&self.files[at], &self.slots[at]);
        if slot.is_taken.swap(true, Ordering::Relaxed) {
            return;
        }
        let source = symlint_syntax::read(&file.path);
        let with_this = waiting_bytes + source.as_ref().map_or(0, |it| it.text.len()).max(MIN_FILE_BYTES);
        let lint_ahead = |path: &Path| {
            if let Some(&imported) = self.positions.get(path.as_os_str()).filter(|_| with_this <= MAX_WAITING_BYTES) {
                self.take(imported, with_this);
            }
        };
        let has_file =
            |path: &Path| self.positions.get(path.as_os_str()).is_some_and(|&at| !self.files[at].may_be_link);
        let batch = Batch {
            lint_ahead: &lint_ahead,
            has_file: &has_file,
            share_out: (self.files.len() < rayon::current_num_threads()).then_some(share_out),
            is_awaited: waiting_bytes > 0,
            may_be_link: file.may_be_link,
        };
        slot.outcome.get_or_init(|| (self.check)(file, source, batch));
    }
}

/// For a text that is linted by itself, so that every other thread is idle.
pub(super) fn alone() -> Batch<'static> {
    Batch {
        lint_ahead: &|_| {},
        has_file: &|_| false,
        share_out: Some(share_out),
        is_awaited: false,
        may_be_link: true,
    }
}

fn share_out(count: usize, job: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_max_len(1).for_each(job);
}
