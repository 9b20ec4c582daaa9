//! What a run prints and where, and its exit code.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::Path,
    sync::Arc,
};

use super::{
    Exit,
    args::{Args, Colour},
    diff,
    streams::{Stream, tell},
};
use crate::{
    Code, Severity,
    report::{self, Format, Report, Style, counted, statistics, terminal},
    run::Change,
};

/// A few screens. A terminal's scrollback would lose the start of a much longer report.
const MAX_ON_TERMINAL: usize = 50;

/// `stream` takes the report unless `--output-file` does.
pub(super) fn print_report(args: &Args, mut report: Report, stream: Stream) -> Result<Exit, String> {
    let warnings = report.count(Severity::Warning);
    if args.quiet {
        report.entries.retain(|entry| entry.severity == Severity::Error);
        report.hidden_warnings = warnings;
    }
    let (implied, mut style) = match args.output_file {
        Some(_) => (Format::Default, Style { has_colour: args.color == Colour::Always, ..Style::default() }),
        None => (Format::implied(), stream.style(args.color)),
    };
    let cap = (args.output_file.is_none() && stream.is_terminal()).then_some(MAX_ON_TERMINAL);
    style.max_entries = args.max_diagnostics.or(cap).filter(|&limit| limit > 0);
    let format = args.format.unwrap_or(implied);
    deliver(args, stream, |out| match format {
        Format::Json if args.statistics => statistics::write_json(&report, out),
        _ if args.statistics => statistics::write_text(&report, out),
        _ => report::write(format, &report, style, out),
    })?;
    if args.statistics || args.output_file.is_some() {
        Stream::Error.write(|out| terminal::write_summary(&report, out))?;
    } else if format != Format::Default {
        report.baseline.sentences().for_each(|sentence| tell("note", sentence.trim_end_matches('.')));
    }

    let exceeded = args.max_warnings.filter(|&limit| warnings > limit);
    if let Some(limit) = exceeded {
        tell("error", &format!("Found {}, and `--max-warnings` allows {limit}", counted(warnings, "warning")));
    }
    let has_too_many_warnings = exceeded.is_some() || (args.deny_warnings && warnings > 0);
    Ok(exit_for_errors(&report).max(if has_too_many_warnings { Exit::Failed } else { Exit::Passed }))
}

/// Findings are left out, but not the reasons why a file has no patch.
pub(super) fn print_diff(args: &Args, mut report: Report, changes: &[(Arc<str>, Box<Change>)]) -> Result<Exit, String> {
    let is_for_terminal = args.output_file.is_none() && Stream::Output.is_terminal();
    deliver(args, Stream::Output, |out| {
        changes.iter().try_for_each(|(name, change)| diff::write(name, change, is_for_terminal, out))
    })?;
    report.entries.retain(|entry| !matches!(entry.code, Code::Rule(_) | Code::UnusedDirective));
    Stream::Error.write(|out| terminal::write_entries(&report.entries, Stream::Error.style(args.color), out))?;
    let fixes = changes.iter().map(|(_, change)| change.fixes).sum();
    tell("note", &format!("Would fix {} in {}", counted(fixes, "problem"), counted(changes.len(), "file")));
    Ok(exit_for_errors(&report).max(if changes.is_empty() { Exit::Passed } else { Exit::Failed }))
}

fn deliver(args: &Args, stream: Stream, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), String> {
    let Some(path) = &args.output_file else { return stream.write(content) };
    write_file(path, content).map_err(|cause| format!("`{}` cannot be written: {cause}", path.display()))
}

/// In place and not by a rename, because it may be a pipe or a device.
fn write_file(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut out = BufWriter::new(File::create(path)?);
    content(&mut out)?;
    out.flush()
}

fn exit_for_errors(report: &Report) -> Exit {
    let errors = report.entries.iter().filter(|entry| entry.severity == Severity::Error);
    let exits = errors.map(|entry| match entry.code {
        Code::Internal | Code::FixDeclined => Exit::Broken,
        _ => Exit::Failed,
    });
    exits.max().unwrap_or(Exit::Passed)
}
