//! GitLab's Code Quality report.

use std::io::{self, Write};

use serde_json::json;

use super::{fingerprint::Fingerprints, repository::Repository};
use crate::{
    Severity,
    report::{Report, entry::Entry},
};

pub(in crate::report) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let repository = Repository::named_by("CI_PROJECT_DIR");
    let mut fingerprints = Fingerprints::default();
    let issue = |entry: &Entry| {
        let place = entry.place();
        let path = repository.path(&place.file);
        json!({
            "description": entry.message,
            "check_name": entry.code.to_string(),
            "fingerprint": fingerprints.next(entry, &path),
            "severity": if entry.severity == Severity::Error { "major" } else { "minor" },
            "location": { "path": path, "lines": { "begin": place.region.start.line, "end": place.region.end.line } },
        })
    };
    serde_json::to_writer_pretty(&mut *out, &report.entries.iter().map(issue).collect::<Vec<_>>())?;
    writeln!(out)
}
