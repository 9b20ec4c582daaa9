//! Turns the spans of diagnostics into lines, columns and excerpts.

use std::{path::Path, sync::Arc};

use oxc_span::Span;
use rustc_hash::FxHashMap;
use symlint_rules::{Fix, Label};

use super::entry::{Entry, PlacedFix, PlacedLabel, Position, Region};
use crate::{Diagnostic, LineIndex, baseline, line_index::Unit, paths::Names};

/// A longer line is cut to this many bytes around the place.
const EXCERPT_BYTES: usize = 160;
const BYTES_BEFORE_PLACE: usize = 50;

/// The entries of the diagnostics of the file `name`, whose content is `text`.
pub(crate) fn place(name: &Arc<str>, text: &str, diagnostics: Vec<Diagnostic>, names: &Names) -> Vec<Entry> {
    if diagnostics.is_empty() {
        return Vec::new();
    }
    let own = File { name: name.clone(), lines: LineIndex::new(text) };
    let mut others: FxHashMap<Arc<Path>, Option<File>> = FxHashMap::default();
    let mut place_label = |Label { text, span, file }| match file {
        None => Some(own.label(text, span)),
        Some(path) => {
            let other = others.entry(path).or_insert_with_key(|path| File::read(path, names));
            Some(other.as_ref()?.label(text, span))
        }
    };
    let entry = |diagnostic: Diagnostic| {
        let quote = baseline::quote(&own.lines, diagnostic.span().start);
        let Diagnostic { code, severity, message, help, labels, fix } = diagnostic;
        let labels = labels.into_iter().filter_map(&mut place_label).collect();
        Entry { code, severity, message, help, labels, fix: fix.map(|fix| own.fix(fix)), quote }
    };
    diagnostics.into_iter().map(entry).collect()
}

struct File {
    name: Arc<str>,
    lines: LineIndex,
}

impl File {
    fn read(path: &Path, names: &Names) -> Option<Self> {
        Some(Self { name: names.of(path), lines: LineIndex::new(symlint_syntax::read(path).ok()?.text) })
    }

    fn label(&self, text: String, span: Span) -> PlacedLabel {
        let source = self.lines.text();
        let region = self.region(span);
        let line = self.lines.line_range(region.start.line - 1);
        let mut shown = line.clone();
        if line.len() > EXCERPT_BYTES {
            let start = (region.start.offset as usize).saturating_sub(BYTES_BEFORE_PLACE).max(line.start);
            shown = source.floor_char_boundary(start)..source.floor_char_boundary(line.end.min(start + EXCERPT_BYTES));
        }
        PlacedLabel {
            text,
            file: self.name.clone(),
            region,
            source_line_offset: shown.start as u32,
            is_cut_short: shown.end < line.end,
            source_line: source[shown].to_owned(),
        }
    }

    fn fix(&self, Fix { kind, title, edits }: Fix) -> PlacedFix {
        PlacedFix { kind, title, edits: edits.into_iter().map(|edit| (self.region(edit.span), edit.text)).collect() }
    }

    fn region(&self, span: Span) -> Region {
        Region { start: self.position(span.start), end: self.position(span.end.max(span.start)) }
    }

    /// An imported file may have shrunk since its span was taken.
    fn position(&self, offset: u32) -> Position {
        let offset = self.lines.text().floor_char_boundary(offset as usize) as u32;
        let column = |unit| self.lines.position(offset, unit).1 + 1;
        Position {
            offset,
            line: self.lines.line(offset) + 1,
            byte_column: column(Unit::Byte),
            char_column: column(Unit::Char),
            utf16_column: column(Unit::Utf16),
        }
    }
}
