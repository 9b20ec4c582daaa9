//! Byte offsets to lines and columns, and back.

use std::{ops::Range, sync::Arc};

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Byte,
    Char,
    Utf16,
}

impl Unit {
    /// How many units the character that starts with `byte` adds. Continuation bytes add none.
    fn weight(self, byte: u8) -> u32 {
        match (self, byte) {
            (Self::Byte, _) => 1,
            (_, 0x80..=0xBF) => 0,
            (Self::Utf16, 0xF0..) => 2,
            _ => 1,
        }
    }

    fn count(self, bytes: &[u8]) -> u32 {
        bytes.iter().map(|&byte| self.weight(byte)).sum()
    }
}

/// Bytes between checkpoints, and so the most that a look-up scans, however long the line.
const BLOCK: usize = 128;

/// A text and its lines, which end at LF, CRLF or CR. Lines and columns count from 0, and an offset past
/// the end means the end.
#[derive(Debug)]
pub struct LineIndex {
    text: Arc<str>,
    line_starts: Vec<u32>,
    /// The characters and UTF-16 units before each block. Empty for ASCII.
    checkpoints: Vec<(u32, u32)>,
}

impl LineIndex {
    pub fn new(text: impl Into<Arc<str>>) -> Self {
        let text: Arc<str> = text.into();
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let line_starts = std::iter::once(0).chain(ends.map(|at| at as u32 + 1)).collect();
        let mut checkpoints = Vec::new();
        if !text.is_ascii() {
            let (mut chars, mut utf16) = (0, 0);
            checkpoints.push((chars, utf16));
            for block in bytes.chunks_exact(BLOCK) {
                chars += Unit::Char.count(block);
                utf16 += Unit::Utf16.count(block);
                checkpoints.push((chars, utf16));
            }
        }
        Self { text, line_starts, checkpoints }
    }

    /// The UTF-16 units before `offset`, which is its index in a JavaScript string.
    pub fn utf16_offset(&self, offset: u32) -> u32 {
        self.units_before(offset as usize, Unit::Utf16)
    }

    pub(crate) fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub(crate) fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32 - 1
    }

    /// The bytes of `line` without its line end. A line past the last is empty and at the end.
    pub(crate) fn line_range(&self, line: u32) -> Range<usize> {
        let start_of = |line: usize| self.line_starts.get(line).map_or(self.text.len(), |&start| start as usize);
        let start = start_of(line as usize);
        start..start + self.text[start..start_of(line as usize + 1)].trim_end_matches(['\r', '\n']).len()
    }

    /// The line and column of `offset`.
    pub(crate) fn position(&self, offset: u32, unit: Unit) -> (u32, u32) {
        let line = self.line(offset);
        let line_start = self.line_starts[line as usize] as usize;
        (line, self.units_before(offset as usize, unit) - self.units_before(line_start, unit))
    }

    /// The offset of the character at a line and column. A column past the line's end means its end.
    pub(crate) fn offset(&self, line: u32, column: u32, unit: Unit) -> u32 {
        let Range { start: mut low, end: mut high } = self.line_range(line);
        let wanted = self.units_before(low, unit).saturating_add(column);
        while low < high {
            let middle = (low + high).div_ceil(2);
            if self.units_before(middle, unit) <= wanted { low = middle } else { high = middle - 1 }
        }
        self.text.floor_char_boundary(low) as u32
    }

    fn units_before(&self, offset: usize, unit: Unit) -> u32 {
        let offset = self.text.floor_char_boundary(offset);
        if unit == Unit::Byte || self.checkpoints.is_empty() {
            return offset as u32;
        }
        let (chars, utf16) = self.checkpoints[offset / BLOCK];
        let before_block = if unit == Unit::Char { chars } else { utf16 };
        before_block + unit.count(&self.text.as_bytes()[offset - offset % BLOCK..offset])
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn lines_end_at_lf_crlf_and_cr() {
        let index = LineIndex::new("a\nb\r\nc\rd");
        let lines: Vec<_> = (0..5).map(|line| &index.text()[index.line_range(line)]).collect();
        assert_eq!(lines, ["a", "b", "c", "d", ""]);
        assert_eq!(index.position(99, Unit::Char), (3, 1));
        assert_eq!(index.offset(1, 99, Unit::Utf16), 3);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 32, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
        })]

        #[test]
        fn columns_agree_with_counting_from_the_line_start(text in "([aé€😀]{0,120}\n){1,3}") {
            let index = LineIndex::new(text.as_str());
            for (offset, _) in text.char_indices() {
                let line = text[..offset].matches('\n').count() as u32;
                let before = text[..offset].rsplit('\n').next().unwrap();
                for (unit, column) in [
                    (Unit::Byte, before.len()),
                    (Unit::Char, before.chars().count()),
                    (Unit::Utf16, before.encode_utf16().count()),
                ] {
                    prop_assert_eq!(index.position(offset as u32, unit), (line, column as u32));
                    prop_assert_eq!(index.offset(line, column as u32, unit), offset as u32);
                }
            }
        }
    }
}
