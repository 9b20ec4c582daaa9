//! Linting from the command line: which files, what to print, and the exit code.

use std::{
    io::{self, ErrorKind, Read},
    num::NonZero,
    path::{Path, PathBuf},
    sync::Arc,
    thread,
};

use rayon::{ThreadPool, ThreadPoolBuilder};
use symlint_syntax::{MAX_FILE_BYTES, ReadError, THREAD_STACK_BYTES};

use super::{
    Exit, Failure,
    args::Args,
    diff,
    streams::{Stream, patiently, tell},
};
use crate::{
    Code, Severity,
    config::{self, Configs},
    discovery::{Discovery, Found, Root, Target},
    paths::{self, Names},
    patterns,
    report::{self, Format, Report, counted, terminal},
    run::{self, Change, Progress, Run},
};

const MAX_THREADS: usize = 256;
/// Even one file keeps this many threads busy with its imports.
const THREADS_FOR_IMPORTS: usize = 4;
/// A notice names this many files and counts the rest.
const NAMED_IN_NOTICE: usize = 10;

/// All that a run has to tell.
#[derive(Default)]
struct Linted {
    report: Report,
    /// Fixes that were not written.
    changes: Vec<(Arc<str>, Box<Change>)>,
    flow_files: Vec<Arc<str>>,
}

pub(super) fn run(args: &Args, configs: &Configs, names: &Names) -> Result<Exit, Failure> {
    let discovery = Discovery { configs, names, force_exclude: args.force_exclude };
    let roots = roots(args, names)?;
    let input = args.stdin_filename.is_some().then(read_input).transpose()?;
    let pool = thread_pool(args.threads, &roots)?;
    let mut linted = Progress::during(|progress| {
        pool.install(|| lint(args, discovery.find(&roots), input.as_deref(), &Run { names, progress }))
    })?;

    notice_skipped("Flow is not supported", &linted.flow_files);
    if linted.report.files.is_empty() && linted.report.entries.is_empty() {
        tell("note", "No files to lint");
    }
    if args.diff {
        return Ok(print_diff(linted)?);
    }
    let mut report_stream = Stream::Output;
    if let Some(input) = input.filter(|_| args.fixes().is_some()) {
        let change = linted.changes.first().map(|(_, change)| change);
        Stream::Output.write(|out| out.write_all(change.map_or(&input, |change| &change.bytes)))?;
        linted.report.fixed = change.map_or(0, |change| change.fixes);
        report_stream = Stream::Error;
    }
    Ok(print_report(args, linted.report, report_stream)?)
}

fn lint(args: &Args, found: Found, input: Option<&[u8]>, run: &Run<'_>) -> Result<Linted, Failure> {
    let Found { files, unreadable_folders, config_errors } = found;
    if !config_errors.is_empty() {
        return Err(Failure::Configs(config_errors));
    }
    let (outcomes, fixed) = match (input, args.fixes()) {
        (Some(input), fixes) => (files.iter().map(|file| run.check_input(file, input, fixes)).collect(), 0),
        (None, Some(up_to)) if !args.diff => run.fix(&files, up_to),
        (None, fixes) => (run.check(&files, |_| fixes), 0),
    };

    let mut linted = Linted { report: Report { fixed, ..Report::default() }, ..Linted::default() };
    for (file, mut outcome) in files.into_iter().zip(outcomes) {
        if outcome.entries.iter().any(|entry| matches!(entry.code, Code::Flow)) {
            linted.flow_files.push(file.name);
            continue;
        }
        for entry in &mut outcome.entries {
            if matches!(entry.code, Code::Syntax | Code::Refused | Code::Unreadable) {
                entry.help.get_or_insert_with(|| how_to_ignore(&file, run.names));
            }
        }
        linted.changes.extend(outcome.change.map(|change| (file.name.clone(), change)));
        linted.report.entries.extend(outcome.entries);
        linted.report.files.push(file.name);
    }
    if !unreadable_folders.is_empty() {
        for (name, cause) in unreadable_folders {
            linted.report.entries.extend(run.whole_file(&name, run::unreadable("folder", &ReadError::Io(cause))));
        }
        linted.report.entries.sort_by(|a, b| a.place().file.cmp(&b.place().file));
    }
    Ok(linted)
}

fn how_to_ignore(file: &Target, names: &Names) -> String {
    let new_config = names.working_directory.join(config::FILE_NAME);
    let config = file.config.path().unwrap_or(&new_config);
    let pattern = serde_json::Value::from(patterns::for_file(config.parent().unwrap_or(config), &file.path));
    format!("To leave this file out, add {pattern} to `ignorePatterns` in `{}`.", names.of(config))
}

fn print_report(args: &Args, mut report: Report, stream: Stream) -> Result<Exit, String> {
    let warnings = report.count(Severity::Warning);
    if args.quiet {
        report.entries.retain(|entry| entry.severity == Severity::Error);
        report.hidden_warnings = warnings;
    }
    let format = args.format.unwrap_or_else(Format::implied);
    stream.write(|out| report::write(format, &report, stream.has_colour(), out))?;

    let exceeded = args.max_warnings.filter(|&limit| warnings > limit);
    if let Some(limit) = exceeded {
        tell("error", &format!("Found {}, and `--max-warnings` allows {limit}", counted(warnings, "warning")));
    }
    let has_too_many_warnings = exceeded.is_some() || (args.deny_warnings && warnings > 0);
    Ok(exit_for_errors(&report).max(if has_too_many_warnings { Exit::Failed } else { Exit::Passed }))
}

/// Findings are left out, but not the reasons why a file has no patch.
fn print_diff(Linted { mut report, changes, .. }: Linted) -> Result<Exit, String> {
    let is_for_terminal = Stream::Output.is_terminal();
    Stream::Output
        .write(|out| changes.iter().try_for_each(|(name, it)| diff::write(name, it, is_for_terminal, out)))?;
    report.entries.retain(|entry| !matches!(entry.code, Code::Rule(_) | Code::UnusedDirective));
    Stream::Error.write(|out| terminal::write_entries(&report.entries, Stream::Error.has_colour(), out))?;
    let fixes = changes.iter().map(|(_, change)| change.fixes).sum();
    tell("note", &format!("Would fix {} in {}", counted(fixes, "problem"), counted(changes.len(), "file")));
    Ok(exit_for_errors(&report).max(if changes.is_empty() { Exit::Passed } else { Exit::Failed }))
}

fn exit_for_errors(report: &Report) -> Exit {
    let errors = report.entries.iter().filter(|entry| entry.severity == Severity::Error);
    let exits = errors.map(|entry| match entry.code {
        Code::Internal | Code::FixDeclined => Exit::Broken,
        _ => Exit::Failed,
    });
    exits.max().unwrap_or(Exit::Passed)
}

fn roots(args: &Args, names: &Names) -> Result<Vec<Root>, String> {
    let absolute = |path: &Path| paths::absolute(&names.working_directory, path);
    let is_dash = |path: &PathBuf| path.as_os_str() == "-";
    let mut roots = Vec::new();
    if let Some(name) = &args.stdin_filename {
        if !args.paths.iter().all(is_dash) {
            return Err("`--stdin-filename` cannot be used with paths".to_owned());
        }
        return Ok(vec![Root { path: absolute(name), is_folder: false }]);
    }
    if args.paths.is_empty() {
        roots.push(Root { path: names.working_directory.clone(), is_folder: true });
    }
    let mut others = Vec::new();
    for written in &args.paths {
        let path = absolute(written);
        let is_folder = path.is_dir();
        match path.symlink_metadata().map_err(|error| error.kind()) {
            Err(_) if is_dash(written) => return Err("Name standard input with `--stdin-filename`".to_owned()),
            Err(ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                return Err(format!("`{}` does not exist", written.display()));
            }
            _ if is_folder || symlint_syntax::is_source(&path) => roots.push(Root { path, is_folder }),
            _ => others.push(names.of(&path)),
        }
    }
    notice_skipped("not JavaScript or TypeScript by name", &others);
    Ok(roots)
}

fn notice_skipped(reason: &str, files: &[Arc<str>]) {
    let (named, rest) = files.split_at(files.len().min(NAMED_IN_NOTICE));
    for name in named {
        tell("note", &format!("Skipped `{name}`: {reason}"));
    }
    if !rest.is_empty() {
        tell("note", &format!("Skipped {}: {reason}", counted(rest.len(), "more file")));
    }
}

/// Input beyond the limit ends the run: `--fix` could not hand it back whole.
fn read_input() -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let mut input = io::stdin().lock().take(MAX_FILE_BYTES as u64 + 1);
    let cause = match patiently(|| input.read_to_end(&mut bytes)) {
        Ok(_) if bytes.len() <= MAX_FILE_BYTES => return Ok(bytes),
        Ok(_) => ReadError::TooLarge,
        Err(cause) => ReadError::Io(cause),
    };
    Err(format!("Standard input cannot be read: {cause}"))
}

fn thread_pool(wanted: Option<usize>, roots: &[Root]) -> Result<ThreadPool, String> {
    let useful = if roots.iter().any(|root| root.is_folder) {
        MAX_THREADS
    } else {
        roots.len().clamp(THREADS_FOR_IMPORTS, MAX_THREADS)
    };
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let count = wanted.filter(|&count| count > 0).unwrap_or_else(cores).min(useful);
    let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(THREAD_STACK_BYTES).build();
    pool.map_err(|cause| format!("{} cannot be started: {cause}", counted(count, "thread")))
}
