//! The labelled lines of one entry, as a source for miette. Given a whole file, miette would scan it for each
//! label, print minified lines in full and pass terminal escapes on.

use std::ops::Range;

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::{
    entry::{Entry, PlacedLabel},
    printable,
    window::Window,
};

/// The columns around the line number in ` 10 │ `.
const GUTTER: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Excerpts {
    /// The printable lines, one after another.
    text: String,
    lines: Vec<Line>,
    /// Spans of `text`, each with its label's true column.
    marks: Vec<(LabeledSpan, u32)>,
}

#[derive(Debug)]
struct Line {
    file: String,
    number: u32,
    /// In the text, with the line end.
    range: Range<usize>,
}

impl Excerpts {
    /// `width` is that of the screen, and leaves room for a gutter.
    pub fn of(entry: &Entry, width: usize) -> Self {
        let place = entry.place();
        let mut labels: Vec<_> = entry.labels.iter().collect();
        labels.sort_by_key(|label| (label.file != place.file, &label.file, label.region.start.offset));
        let digits = labels.iter().map(|label| label.region.start.line.ilog10() as usize + 1).max().unwrap_or(1);
        let mut lines = Vec::new();
        let mut rest = &labels[..];
        while let [first, others @ ..] = rest {
            let window = Window::around(first, width - GUTTER - digits);
            let (on_line, later) = rest.split_at(1 + others.iter().take_while(|other| window.shows(other)).count());
            lines.push((window, on_line));
            rest = later;
        }

        // The first position printed is the one that people open, so the place and its neighbours lead.
        let follows =
            |a: &PlacedLabel, b: &PlacedLabel| a.file == b.file && a.region.start.line + 1 == b.region.start.line;
        let mut frames: Vec<_> = lines.chunk_by(|(a, _), (b, _)| follows(a.label, b.label)).collect();
        frames.sort_by_key(|frame| !frame.iter().flat_map(|line| line.1).any(|&label| std::ptr::eq(label, place)));
        let mut excerpts = Self::default();
        for (window, on_line) in frames.into_iter().flatten() {
            excerpts.add_line(window, on_line, place);
        }
        excerpts
    }

    pub fn labels(&self) -> impl Iterator<Item = LabeledSpan> {
        self.marks.iter().map(|(span, _)| span.clone())
    }

    fn add_line(&mut self, window: &Window<'_>, labels: &[&PlacedLabel], place: &PlacedLabel) {
        let start = self.text.len();
        for &label in labels {
            let marked = window.marked(label);
            let span = start + marked.start..start + marked.end;
            let text = (!label.text.is_empty()).then(|| window.caption(label));
            let mark = if std::ptr::eq(label, place) {
                LabeledSpan::new_primary_with_span(text, span)
            } else {
                LabeledSpan::new_with_span(text, span)
            };
            self.marks.push((mark, label.region.start.char_column));
        }
        self.text.extend([&window.text(), "\n"]);
        let file = printable(&window.label.file).into_owned();
        self.lines.push(Line { file, number: window.label.region.start.line, range: start..self.text.len() });
    }
}

impl SourceCode for Excerpts {
    /// Fails across lines that are not neighbours in one file, which makes miette frame them apart.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _lines_before: usize,
        _lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let line_at = |offset: usize| self.lines.partition_point(|line| line.range.end <= offset);
        let lines = self.lines.get(line_at(span.offset())..=line_at(span.offset() + span.len()));
        let are_neighbours = |pair: &[Line]| pair[0].file == pair[1].file && pair[0].number + 1 == pair[1].number;
        let lines = lines.filter(|lines| lines.windows(2).all(are_neighbours)).ok_or(MietteError::OutOfBounds)?;
        let range = lines[0].range.start..lines[lines.len() - 1].range.end;
        let mark = self.marks.iter().find(|(mark, _)| mark.offset() == span.offset());
        Ok(Box::new(MietteSpanContents::new_named(
            lines[0].file.clone(),
            self.text[range.clone()].as_bytes(),
            range.into(),
            lines[0].number as usize - 1,
            mark.map_or(0, |&(_, column)| column as usize - 1),
            lines.len(),
        )))
    }
}
