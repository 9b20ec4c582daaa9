//! Diagnostics with their places worked out, so that a report needs no source text.

use std::sync::Arc;

use symlint_rules::FixKind;

use crate::{Code, Severity, baseline::Tally};

/// The outcome of a run.
#[derive(Debug, Default)]
pub(crate) struct Report {
    /// By file name, then in source order.
    pub entries: Vec<Entry>,
    /// The name of every file that was linted, clean ones included, in order.
    pub files: Vec<Arc<str>>,
    /// How many warnings `--quiet` took out of `entries`.
    pub hidden_warnings: usize,
    /// How many fixes were applied.
    pub fixed: usize,
    pub baseline: Tally,
}

impl Report {
    /// Hidden warnings count.
    pub fn count(&self, severity: Severity) -> usize {
        let hidden = if severity == Severity::Warning { self.hidden_warnings } else { 0 };
        hidden + self.entries.iter().filter(|entry| entry.severity == severity).count()
    }
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    pub help: Option<String>,
    /// Never empty. The first is the place reported, and `1:1` for a whole file.
    pub labels: Vec<PlacedLabel>,
    pub fix: Option<PlacedFix>,
    /// What a baseline knows it by.
    pub quote: String,
}

impl Entry {
    /// The label of the place reported.
    pub fn place(&self) -> &PlacedLabel {
        &self.labels[0]
    }
}

#[derive(Debug)]
pub(crate) struct PlacedLabel {
    /// May be empty.
    pub text: String,
    /// With `/`, and relative to the working directory unless it lies outside. Not escaped in any way.
    pub file: Arc<str>,
    pub region: Region,
    /// The line on which the region starts, cut to a short stretch around it when it is long.
    pub source_line: String,
    /// The offset at which `source_line` starts.
    pub source_line_offset: u32,
    /// Whether the line goes on after `source_line`.
    pub is_cut_short: bool,
}

#[derive(Debug)]
pub(crate) struct PlacedFix {
    pub kind: FixKind,
    pub title: String,
    /// Regions of the entry's own file, each with its replacement.
    pub edits: Vec<(Region, String)>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Region {
    pub start: Position,
    /// Exclusive.
    pub end: Position,
}

/// Lines and columns count from 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Position {
    /// From 0, in bytes of the text as UTF-8 without a byte-order mark.
    pub offset: u32,
    pub line: u32,
    pub byte_column: u32,
    pub char_column: u32,
    pub utf16_column: u32,
}
