//! Standard output and standard error, either of which may be closed or full.

use std::{
    env,
    io::{self, BufWriter, ErrorKind, IsTerminal, Write},
};

use crate::report::printable;

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Output,
    Error,
}

impl Stream {
    pub fn is_terminal(self) -> bool {
        match self {
            Self::Output => io::stdout().is_terminal(),
            Self::Error => io::stderr().is_terminal(),
        }
    }

    pub fn has_colour(self) -> bool {
        self.is_terminal()
            && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && env::var_os("TERM").is_none_or(|name| name != "dumb")
    }

    /// A reader that has seen enough, like `head`, is no failure.
    pub fn write(self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), String> {
        let stream: Box<dyn Write> = match self {
            Self::Output => Box::new(io::stdout().lock()),
            Self::Error => Box::new(io::stderr().lock()),
        };
        let mut out = BufWriter::with_capacity(1 << 16, Patient(stream));
        match content(&mut out).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
                Err(format!("The output cannot be written: {cause}"))
            }
            _ => Ok(()),
        }
    }
}

/// Waits for room in a pipe that does not block. Node leaves its pipes so, for itself and its children.
struct Patient<W>(W);

impl<W: Write> Write for Patient<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        patiently(|| self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        patiently(|| self.0.flush())
    }
}

/// Repeats `attempt` for as long as its stream is not ready.
pub(super) fn patiently<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                std::thread::sleep(std::time::Duration::from_millis(1))
            }
            result => return result,
        }
    }
}

/// A line on standard error.
pub(super) fn tell(kind: &str, message: &str) {
    _ = Stream::Error.write(|out| writeln!(out, "{kind}: {}", printable(message)));
}
