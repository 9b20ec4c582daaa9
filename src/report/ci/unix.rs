//! One line for each diagnostic, as compilers print them.

use std::io::{self, Write};

use super::position;
use crate::{
    Severity,
    report::{Report, printable},
};

pub(in crate::report) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    for entry in &report.entries {
        let severity = if entry.severity == Severity::Error { "Error" } else { "Warning" };
        let line = format!("{}: {} [{severity}/{}]", position(entry.place()), entry.message, entry.code);
        writeln!(out, "{}", printable(&line))?;
    }
    Ok(())
}
