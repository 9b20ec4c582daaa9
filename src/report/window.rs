//! The stretch of a source line that fits on the screen, with room for the label under it.

use std::ops::Range;

use textwrap::{Options, WordSeparator, WordSplitter, core::display_width};

use super::{entry::PlacedLabel, printable};

const CUT: &str = "…";
/// The columns of the `╰── ` before a label's text.
const ARROW: usize = 4;
/// A label is not squeezed into fewer columns, if moving the window helps.
const MIN_LABEL: usize = 24;

pub(super) struct Window<'a> {
    /// The label whose line this is.
    pub label: &'a PlacedLabel,
    /// Of the label's `source_line`.
    range: Range<usize>,
    columns: usize,
}

impl<'a> Window<'a> {
    /// The whole line if it fits, or else without its indentation, or else a part around the label.
    pub fn around(label: &'a PlacedLabel, columns: usize) -> Self {
        let line = &label.source_line;
        let from = |start| Self { label, range: start..line.len(), columns };
        let place = from(0).index(label.region.start.offset);
        let indentation = place.min(line.len() - line.trim_start().len());
        let fits = |window: &Self| display_width(&window.text()) <= columns && window.has_room_for(label);
        [0, indentation].into_iter().map(from).find(fits).unwrap_or_else(|| {
            let start = place - fitting(line[indentation..place].chars().rev(), columns / 3);
            let end = start + fitting(line[start..].chars(), columns - 2 * display_width(CUT));
            Self { label, range: start..end, columns }
        })
    }

    /// Printable, and marked where it is cut.
    pub fn text(&self) -> String {
        self.text_before(self.range.end) + if self.is_cut_short() { CUT } else { "" }
    }

    /// Whether `later`, which starts no earlier than this window's label, can be drawn under it too.
    pub fn shows(&self, later: &PlacedLabel) -> bool {
        let end = self.label.source_line_offset + self.range.end as u32;
        self.label.file == later.file
            && self.label.region.start.line == later.region.start.line
            && (!self.is_cut_short() || later.region.start.offset < end)
            && self.has_room_for(later)
    }

    /// The bytes of `text` that `label` marks.
    pub fn marked(&self, label: &PlacedLabel) -> Range<usize> {
        let in_text = |offset| self.text_before(self.index(offset)).len();
        in_text(label.region.start.offset)..in_text(label.region.end.offset)
    }

    /// The label's text, in lines that fit.
    pub fn caption(&self, label: &PlacedLabel) -> String {
        let options = Options::new(self.room_for(label).max(MIN_LABEL / 2))
            .word_separator(WordSeparator::AsciiSpace)
            .word_splitter(WordSplitter::NoHyphenation);
        textwrap::fill(&printable(&label.text), options)
    }

    fn has_room_for(&self, label: &PlacedLabel) -> bool {
        self.room_for(label) >= display_width(&label.text).min(MIN_LABEL)
    }

    /// A label hangs from the middle of what it marks.
    fn room_for(&self, label: &PlacedLabel) -> usize {
        let column = |offset| display_width(&self.text_before(self.index(offset)));
        let middle = column(label.region.start.offset).midpoint(column(label.region.end.offset));
        self.columns.saturating_sub(middle + ARROW)
    }

    fn is_cut_short(&self) -> bool {
        self.label.is_cut_short || self.range.end < self.label.source_line.len()
    }

    /// From an offset in the file to the nearest one in `range`.
    fn index(&self, offset: u32) -> usize {
        let index = self.label.source_line.floor_char_boundary((offset - self.label.source_line_offset) as usize);
        index.clamp(self.range.start, self.range.end)
    }

    fn text_before(&self, index: usize) -> String {
        let PlacedLabel { source_line, source_line_offset, region, .. } = self.label;
        let line_offset = region.start.offset + 1 - region.start.byte_column;
        let is_cut = *source_line_offset > line_offset || !source_line[..self.range.start].trim().is_empty();
        [if is_cut { CUT } else { "" }, &shown(&source_line[self.range.start..index])].concat()
    }
}

fn shown(source: &str) -> String {
    printable(source).replace('\t', "    ")
}

/// How many bytes of `characters` fit in `columns`.
fn fitting(characters: impl Iterator<Item = char>, columns: usize) -> usize {
    let mut used = 0;
    let fit = characters.take_while(|c| {
        used += display_width(&shown(c.encode_utf8(&mut [0; 4])));
        used <= columns
    });
    fit.map(char::len_utf8).sum()
}
