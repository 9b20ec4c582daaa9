//! The report for people.

use std::{
    fmt,
    io::{self, Write},
};

use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode};
use symlint_rules::FixKind;
use textwrap::{WordSeparator, WordSplitter};

use super::{Entry, Report, counted, excerpt::Excerpts, printable};
use crate::Severity;

/// For excerpts in a pipe or a file, which may be read on any screen.
const ASSUMED_WIDTH: usize = 80;
const MIN_WIDTH: usize = 40;

#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    pub has_colour: bool,
    /// Messages are wrapped only when this is known.
    pub width: Option<usize>,
    pub max_entries: Option<usize>,
}

pub(super) fn write(report: &Report, style: Style, out: &mut dyn Write) -> io::Result<()> {
    let total = report.entries.len();
    let limit = style.max_entries.unwrap_or(total);
    // Errors are what fails the run, so warnings make way for them.
    let mut warnings = 0..limit.saturating_sub(report.count(Severity::Error));
    let shown = report.entries.iter().filter(|entry| entry.severity == Severity::Error || warnings.next().is_some());
    write_entries(shown.take(limit), style, out)?;
    if total > limit {
        writeln!(out, "Showing {limit} of {total} problems.")?;
        writeln!(out, "See all with `--max-diagnostics 0`, or count them by rule with `--statistics`.")?;
    }
    write_summary(report, out)
}

pub(crate) fn write_entries<'a>(
    entries: impl IntoIterator<Item = &'a Entry>,
    style: Style,
    out: &mut dyn Write,
) -> io::Result<()> {
    let theme = if style.has_colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let width = style.width.unwrap_or(ASSUMED_WIDTH).max(MIN_WIDTH);
    let handler = GraphicalReportHandler::new_themed(theme)
        .with_links(false)
        .with_width(width)
        .with_wrap_lines(style.width.is_some())
        .with_break_words(false)
        .with_word_separator(WordSeparator::AsciiSpace)
        .with_word_splitter(WordSplitter::NoHyphenation);
    let mut text = String::new();
    for entry in entries {
        text.clear();
        let excerpts = has_place(entry).then(|| Excerpts::of(entry, width));
        handler.render_report(&mut text, &Rendered { entry, excerpts }).map_err(io::Error::other)?;
        writeln!(out, "{text}")?;
    }
    Ok(())
}

/// Whether the entry is about some part of a file and not the whole.
fn has_place(entry: &Entry) -> bool {
    entry.place().region.end.offset > 0
}

pub(crate) fn write_summary(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    if report.fixed > 0 {
        writeln!(out, "Fixed {}.", counted(report.fixed, "problem"))?;
    }
    let files = counted(report.files.len(), "file");
    match (report.count(Severity::Error), report.count(Severity::Warning)) {
        (0, 0) => writeln!(out, "Found no problems in {files}.")?,
        (errors, warnings) => {
            writeln!(out, "Found {} and {} in {files}.", counted(errors, "error"), counted(warnings, "warning"))?;
        }
    }
    report.baseline.sentences().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
    for (kind, flag) in
        [(FixKind::Safe, "`--fix`"), (FixKind::Suggestion, "`--fix-suggestions`, which changes behaviour")]
    {
        let fixable = report.entries.iter().filter(|entry| entry.fix.as_ref().is_some_and(|fix| fix.kind == kind));
        if let count @ 1.. = fixable.count() {
            writeln!(out, "{count} can be fixed with {flag}.")?;
        }
    }
    Ok(())
}

#[derive(Debug)]
struct Rendered<'a> {
    entry: &'a Entry,
    excerpts: Option<Excerpts>,
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.entry.code)?;
        if self.excerpts.is_none() {
            write!(f, "{}: ", printable(&self.entry.place().file))?;
        }
        f.write_str(&printable(&self.entry.message))
    }
}

impl std::error::Error for Rendered<'_> {}

impl miette::Diagnostic for Rendered<'_> {
    fn severity(&self) -> Option<miette::Severity> {
        Some(match self.entry.severity {
            Severity::Warning => miette::Severity::Warning,
            Severity::Error => miette::Severity::Error,
        })
    }

    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(printable(self.entry.help.as_ref()?)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.excerpts.as_ref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpts.as_ref()?.labels()))
    }
}
