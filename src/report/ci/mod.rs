//! The formats that CI systems read.

pub(super) mod checkstyle;
mod fingerprint;
pub(super) mod github;
pub(super) mod gitlab;
pub(super) mod junit;
mod line_hash;
mod repository;
pub(super) mod sarif;
pub(super) mod unix;
mod xml;

use std::fmt::Write;

use super::{
    Report,
    entry::{Entry, PlacedLabel},
};

fn by_file(report: &Report) -> impl Iterator<Item = (&str, &[Entry])> {
    let files = report.entries.chunk_by(|a, b| a.place().file == b.place().file);
    files.map(|entries| (&*entries[0].place().file, entries))
}

/// `file:line:column`, counting characters.
fn position(label: &PlacedLabel) -> String {
    format!("{}:{}:{}", label.file, label.region.start.line, label.region.start.char_column)
}

/// All that an entry says, for formats that hold one piece of text.
fn details(entry: &Entry) -> String {
    let mut text = format!("{}: {}", position(entry.place()), entry.message);
    for cause in &entry.labels[1..] {
        _ = write!(text, "\n{}: {}", position(cause), cause.text);
    }
    if let Some(help) = &entry.help {
        _ = write!(text, "\nhelp: {help}");
    }
    text
}
