//! GitHub Actions workflow commands, which become annotations.

use std::io::{self, Write};

use super::{details, repository::Repository};
use crate::report::{Report, entry::Region, printable};

pub(in crate::report) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let repository = Repository::named_by("GITHUB_WORKSPACE");
    for entry in &report.entries {
        let file = escape_property(&repository.path(&entry.place().file));
        let Region { start, end } = entry.place().region;
        write!(out, "::{} title={},file={file}", entry.severity.name(), entry.code)?;
        write!(out, ",line={},endLine={}", start.line, end.line)?;
        // The runner allows columns only within one line.
        if start.line == end.line {
            write!(out, ",col={},endColumn={}", start.char_column, end.char_column)?;
        }
        // The job's log shows only the message, so that repeats the place.
        writeln!(out, "::{}", escape_message(&details(entry)))?;
    }
    Ok(())
}

/// The runner decodes only these, so other control characters are spelt out.
fn escape_message(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

fn escape_property(text: &str) -> String {
    escape_message(text).replace(':', "%3A").replace(',', "%2C")
}
