//! JUnit XML: a suite for each file with diagnostics, and a failed case for each diagnostic.

use std::io::{self, Write};

use super::{
    by_file, details,
    xml::{DECLARATION, Escaped},
};
use crate::report::{Report, entry::Entry};

/// Jenkins takes a report with no case for a failure.
const CLEAN_SUITE: &str = r#"  <testsuite name="symlint" tests="1" failures="0" errors="0">
    <testcase name="No problems" classname="symlint"/>
  </testsuite>"#;

pub(in crate::report) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let failures = report.entries.len();
    writeln!(out, "{DECLARATION}")?;
    writeln!(out, r#"<testsuites name="symlint" tests="{}" failures="{failures}" errors="0">"#, failures.max(1))?;
    if failures == 0 {
        writeln!(out, "{CLEAN_SUITE}")?;
    }
    for (file, entries) in by_file(report) {
        let (file, count) = (Escaped(file), entries.len());
        writeln!(out, r#"  <testsuite name="{file}" tests="{count}" failures="{count}" errors="0">"#)?;
        entries.iter().try_for_each(|entry| write_case(entry, &file, out))?;
        writeln!(out, "  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}

fn write_case(entry: &Entry, file: &Escaped<'_>, out: &mut dyn Write) -> io::Result<()> {
    // Readers merge cases of one name, so the name holds the place.
    let start = entry.place().region.start;
    let name = format!("{} at {}:{}", entry.code, start.line, start.char_column);
    writeln!(out, r#"    <testcase name="{name}" classname="{file}" file="{file}" line="{}">"#, start.line)?;
    let (severity, message) = (entry.severity.name(), Escaped(&entry.message));
    writeln!(out, r#"      <failure type="{severity}" message="{message}">{}</failure>"#, Escaped(&details(entry)))?;
    writeln!(out, "    </testcase>")
}
