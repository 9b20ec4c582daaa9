//! A line on the terminal that shows a long run is alive.

use std::{
    io::{self, IsTerminal, Write},
    sync::{
        atomic::{AtomicUsize, Ordering::Relaxed},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::Duration,
};

const FIRST_SHOWN_AFTER: Duration = Duration::from_secs(1);
const REDRAWN_EVERY: Duration = Duration::from_millis(100);

#[derive(Default)]
pub(crate) struct Progress {
    done: AtomicUsize,
    /// Zero while files are being looked for.
    total: AtomicUsize,
}

impl Progress {
    /// Shows the progress of `work` if standard error is a terminal, and leaves no trace of it.
    pub fn during<T>(work: impl FnOnce(&Self) -> T) -> T {
        let progress = &Self::default();
        if !io::stderr().is_terminal() {
            return work(progress);
        }
        thread::scope(|scope| {
            let (_working, finished) = mpsc::channel::<()>();
            scope.spawn(move || {
                let (mut wait, mut width) = (FIRST_SHOWN_AFTER, 0);
                while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    let line = progress.line();
                    (wait, width) = (REDRAWN_EVERY, line.len().max(width));
                    _ = io::stderr().write_all(format!("\r{line:width$}").as_bytes());
                }
                if width > 0 {
                    _ = write!(io::stderr(), "\r{:width$}\r", "");
                }
            });
            work(progress)
        })
    }

    pub(super) fn start(&self, total: usize) {
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
    }

    pub(super) fn advance(&self) {
        self.done.fetch_add(1, Relaxed);
    }

    fn line(&self) -> String {
        match self.total.load(Relaxed) {
            0 => "Looking for files".to_owned(),
            total => format!("Linted {} of {total} files", self.done.load(Relaxed)),
        }
    }
}
