//! Diagnostics with their places worked out, so that a report needs no source text.

use std::sync::Arc;

use symlint_rules::FixKind;

use crate::{Code, Severity};

/// The outcome of a run.
#[derive(Debug, Default)]
pub(crate) struct Report {
    /// By file name, then in source order.
    pub entries: Vec<Entry>,
    /// The name of every file that was linted, clean ones included, in order.
    pub files: Vec<Arc<str>>,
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
    /// Relative to the working directory, with `/` and without `./`. Not escaped in any way.
    pub file: Arc<str>,
    pub region: Region,
    /// The line on which the region starts, cut to a short stretch around it when it is long.
    pub source_line: String,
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
