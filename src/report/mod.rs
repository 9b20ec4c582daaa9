//! The report formats.

mod ci;
mod entry;
mod excerpt;
mod json;
mod place;
pub(crate) mod statistics;
pub(crate) mod terminal;
mod window;

use std::{
    borrow::Cow,
    io::{self, Write},
};

pub(crate) use entry::{Entry, Report};
pub(crate) use place::place;
pub(crate) use terminal::Style;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Source excerpts with labels, for people
    Default,
    /// One JSON document, in oxlint's shape
    Json,
    /// GitHub Actions annotations, the default there
    Github,
    /// A GitLab Code Quality report
    Gitlab,
    /// SARIF 2.1.0
    Sarif,
    /// JUnit XML
    Junit,
    /// Checkstyle XML
    Checkstyle,
    /// One line for each finding
    Unix,
}

impl Format {
    /// The format when no flag names one.
    pub fn implied() -> Self {
        if std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true") {
            Self::Github
        } else {
            Self::Default
        }
    }
}

pub(crate) fn write(format: Format, report: &Report, style: Style, out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Default => terminal::write(report, style, out),
        Format::Json => json::write(report, out),
        Format::Github => ci::github::write(report, out),
        Format::Gitlab => ci::gitlab::write(report, out),
        Format::Sarif => ci::sarif::write(report, out),
        Format::Junit => ci::junit::write(report, out),
        Format::Checkstyle => ci::checkstyle::write(report, out),
        Format::Unix => ci::unix::write(report, out),
    }
}

/// `text` with everything spelt out that a terminal would obey, line ends and changes of direction included.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    spell_out(text, char::escape_default)
}

fn spell_out<S: std::fmt::Display>(text: &str, spell: impl Fn(char) -> S) -> Cow<'_, str> {
    let is_obeyed =
        |c: char| (c.is_control() && c != '\t') || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_obeyed) {
        return text.into();
    }
    let mut spelt = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_obeyed(c) { spelt.push_str(&spell(c).to_string()) } else { spelt.push(c) }
    }
    spelt.into()
}

/// `1 file`, `2 files`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
