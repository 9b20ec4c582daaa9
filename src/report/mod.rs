//! The report formats.

mod entry;

use std::io::{self, Write};

pub(crate) use entry::Report;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Source excerpts with labels, for people
    Default,
    /// One JSON document, in oxlint's shape
    Json,
}

pub(crate) fn write(format: Format, _report: &Report, _out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Default => Ok(()),
        Format::Json => Ok(()),
    }
}
