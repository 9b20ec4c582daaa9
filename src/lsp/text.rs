//! A text as the client holds it, and its positions in the negotiated encoding.

use std::sync::Arc;

use gen_lsp_types::{Position, Range, TextEdit};
use oxc_span::Span;
use serde::Deserialize;
use symlint_rules::Edit;

use crate::line_index::{LineIndex, Unit};

/// Some clients keep a byte-order mark in the text and count it in positions. Spans never do.
pub(super) struct Text {
    lines: LineIndex,
    bom_length: u32,
    unit: Unit,
}

/// One entry of `didChange`. The protocol crate's type takes a change whose range it cannot read, such as one
/// that ends at `Number.MAX_VALUE`, for the whole new text.
#[derive(Deserialize)]
pub(super) struct Change {
    range: Option<ChangedRange>,
    text: String,
}

#[derive(Deserialize)]
struct ChangedRange {
    start: UnboundedPosition,
    end: UnboundedPosition,
}

#[derive(Deserialize)]
struct UnboundedPosition {
    line: f64,
    character: f64,
}

impl Text {
    pub fn new(text: impl Into<Arc<str>>, unit: Unit) -> Self {
        const BOM: char = '\u{feff}';
        let lines = LineIndex::new(text);
        let bom_length = if lines.text().starts_with(BOM) { BOM.len_utf8() as u32 } else { 0 };
        Self { lines, bom_length, unit }
    }

    /// What is linted, and what spans refer to.
    pub fn source(&self) -> &str {
        &self.lines.text()[self.bom_length as usize..]
    }

    pub fn shared_source(&self) -> Arc<str> {
        if self.bom_length == 0 { Arc::clone(self.lines.text()) } else { self.source().into() }
    }

    /// A position outside the text means the nearest one inside it.
    pub fn apply(&mut self, change: Change) {
        let Some(ChangedRange { start, end }) = change.range else {
            *self = Self::new(change.text, self.unit);
            return;
        };
        let offset = |at: UnboundedPosition| self.lines.offset(at.line as u32, at.character as u32, self.unit) as usize;
        let (start, end) = (offset(start), offset(end));
        let old = self.lines.text();
        *self = Self::new([&old[..start.min(end)], &change.text, &old[start.max(end)..]].concat(), self.unit);
    }

    pub fn offset(&self, position: Position) -> u32 {
        self.lines.offset(position.line, position.character, self.unit).saturating_sub(self.bom_length)
    }

    pub fn range(&self, span: Span) -> Range {
        let position = |offset: u32| {
            let (line, character) = self.lines.position(offset + self.bom_length, self.unit);
            Position { line, character }
        };
        Range { start: position(span.start), end: position(span.end) }
    }

    /// The line around `offset`, without its line end.
    pub fn line_span(&self, offset: u32) -> Span {
        let line = self.lines.line_range(self.lines.line(offset + self.bom_length));
        Span::new((line.start as u32).saturating_sub(self.bom_length), line.end as u32 - self.bom_length)
    }

    pub fn text_edit(&self, edit: &Edit) -> TextEdit {
        TextEdit { range: self.range(edit.span), new_text: edit.text.clone() }
    }
}
