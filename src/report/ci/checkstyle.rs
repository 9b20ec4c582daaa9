//! The XML report of Checkstyle.

use std::io::{self, Write};

use super::{
    by_file,
    xml::{DECLARATION, Escaped},
};
use crate::report::Report;

pub(in crate::report) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{DECLARATION}\n<checkstyle version=\"4.3\">")?;
    for (file, entries) in by_file(report) {
        writeln!(out, r#"  <file name="{}">"#, Escaped(file))?;
        for entry in entries {
            let start = entry.place().region.start;
            writeln!(
                out,
                r#"    <error line="{}" column="{}" severity="{}" message="{}" source="{}"/>"#,
                start.line,
                start.char_column,
                entry.severity.name(),
                Escaped(&entry.message),
                entry.code,
            )?;
        }
        writeln!(out, "  </file>")?;
    }
    writeln!(out, "</checkstyle>")
}
