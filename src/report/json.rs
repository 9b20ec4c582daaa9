//! One JSON document, in oxlint's shape, with a line for each diagnostic.

use std::io::{self, Write};

use serde::Serialize;

use super::{
    entry::{Entry, Region, Report},
    spell_out,
};

#[derive(Serialize)]
struct Diagnostic<'a> {
    message: &'a str,
    code: String,
    severity: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    filename: &'a str,
    labels: Vec<Label<'a>>,
}

#[derive(Serialize)]
struct Label<'a> {
    label: &'a str,
    span: Span,
    #[serde(skip_serializing_if = "Option::is_none")]
    filename: Option<&'a str>,
}

#[derive(Serialize)]
struct Span {
    offset: u32,
    length: u32,
    line: u32,
    column: u32,
}

pub(super) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"diagnostics":["#)?;
    for (index, entry) in report.entries.iter().enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        // serde_json escapes only the controls that JSON forbids.
        let line = serde_json::to_string(&diagnostic(entry))?;
        out.write_all(spell_out(&line, |c| format!("\\u{:04x}", u32::from(c))).as_bytes())?;
    }
    writeln!(out, r#"],"number_of_files":{}}}"#, report.files.len())
}

fn diagnostic(entry: &Entry) -> Diagnostic<'_> {
    let filename = &*entry.place().file;
    let labels = entry.labels.iter().map(|label| {
        let Region { start, end } = label.region;
        let length = end.offset - start.offset;
        let span = Span { offset: start.offset, length, line: start.line, column: start.char_column };
        Label { label: &label.text, span, filename: Some(&*label.file).filter(|file| *file != filename) }
    });
    Diagnostic {
        message: &entry.message,
        code: entry.code.to_string(),
        severity: entry.severity.name(),
        help: entry.help.as_deref(),
        filename,
        labels: labels.collect(),
    }
}
