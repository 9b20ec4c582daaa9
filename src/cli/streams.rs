//! Standard output and standard error, either of which may be closed or full.

use std::{
    env,
    io::{self, BufWriter, ErrorKind, IsTerminal, Write},
    sync::Arc,
};

use terminal_size::terminal_size_of;

use super::args::Colour;
use crate::report::{Style, counted, printable};

/// A notice names this many files and counts the rest.
const NAMED_IN_NOTICE: usize = 10;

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

    pub fn style(self, colour: Colour) -> Style {
        Style { has_colour: self.has_colour(colour), width: self.width(), max_entries: None }
    }

    fn has_colour(self, colour: Colour) -> bool {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
        match (colour, variable("FORCE_COLOR")) {
            (Colour::Always, _) => true,
            (Colour::Never, _) => false,
            // As in Node.
            (Colour::Auto, Some(forced)) => forced != "0" && forced != "false",
            (Colour::Auto, None) => {
                self.is_terminal() && variable("NO_COLOR").is_none() && variable("TERM").is_none_or(|it| it != "dumb")
            }
        }
    }

    fn width(self) -> Option<usize> {
        let size = match self {
            Self::Output => terminal_size_of(io::stdout()),
            Self::Error => terminal_size_of(io::stderr()),
        };
        let declared = env::var("COLUMNS").ok().and_then(|it| it.parse().ok()).filter(|&it: &u16| it > 0);
        declared.or(size.map(|(width, _)| width.0)).map(usize::from)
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

/// A notice for each of the first few `files`, and one for the rest.
pub(super) fn notice_each(files: &[Arc<str>], notice: impl Fn(&str) -> String) {
    let (named, rest) = files.split_at(files.len().min(NAMED_IN_NOTICE));
    named.iter().for_each(|name| tell("note", &notice(&format!("`{name}`"))));
    if !rest.is_empty() {
        tell("note", &notice(&counted(rest.len(), "more file")));
    }
}
