//! One run of the linter from the command line.

use std::{
    collections::{BTreeMap, BTreeSet},
    io::{self, Read},
    num::NonZero,
    sync::{Arc, mpsc},
    thread,
};

use rayon::{ThreadPool, ThreadPoolBuilder};
use symlint_infer::TsconfigProblem;
use symlint_syntax::{MAX_FILE_BYTES, ReadError, THREAD_STACK_BYTES};

use super::{
    Exit, Failure,
    args::Args,
    baseline::Baselines,
    output,
    selection::Selection,
    streams::{Stream, notice_each, patiently, tell},
};
use crate::{
    Code,
    config::{self, Configs},
    discovery::{Found, Target},
    paths::Names,
    patterns,
    report::{Report, counted},
    run::{self, Change, OnImports, Progress, Run},
};

const MAX_THREADS: usize = 256;

/// All that a run has to tell.
#[derive(Default)]
struct Linted {
    report: Report,
    /// Fixes that were not written.
    changes: Vec<(Arc<str>, Box<Change>)>,
    flow_files: Vec<Arc<str>>,
    notices: Vec<String>,
}

pub(super) struct Linter<'a> {
    args: &'a Args,
    configs: &'a Configs,
    names: &'a Names,
    pub selection: Selection<'a>,
    pub pool: ThreadPool,
}

impl<'a> Linter<'a> {
    pub fn new(args: &'a Args, configs: &'a Configs, names: &'a Names) -> Result<Self, String> {
        let selection = Selection::new(args, configs, names)?;
        let useful = if selection.is_only_files() { selection.roots.len().clamp(1, MAX_THREADS) } else { MAX_THREADS };
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let count = args.threads.filter(|&count| count > 0).unwrap_or_else(cores).min(useful);
        let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(THREAD_STACK_BYTES).build();
        let pool = pool.map_err(|cause| format!("{} cannot be started: {cause}", counted(count, "thread")))?;
        Ok(Self { args, configs, names, selection, pool })
    }

    /// Lints and reports.
    pub fn run(&self, on_imports: Option<OnImports<'_>>) -> Result<Exit, Failure> {
        let Self { args, names, .. } = *self;
        let input = args.stdin_filename.is_some().then(read_input).transpose()?;
        let (tsconfig_problems, problems) = mpsc::channel();
        let mut linted = Progress::during(|progress| {
            let run = Run { names, progress, on_imports, lists_unresolved_imports: args.verbose, tsconfig_problems };
            self.pool.install(|| self.lint(input.as_deref(), &run))
        })?;

        notice_tsconfigs(problems.try_iter().flatten().collect(), names);
        linted.notices.iter().for_each(|notice| tell("note", notice));
        notice_each(&linted.flow_files, |files| format!("Skipped {files}: Flow is not supported"));
        if linted.report.files.is_empty() && linted.report.entries.is_empty() {
            tell("note", "No files to lint");
        }
        if args.diff {
            return Ok(output::print_diff(args, linted.report, &linted.changes)?);
        }
        let mut report_stream = Stream::Output;
        if let Some(input) = input.filter(|_| args.fixes().is_some()) {
            let change = linted.changes.first().map(|(_, change)| change);
            Stream::Output.write(|out| out.write_all(change.map_or(&input, |change| &change.bytes)))?;
            linted.report.fixed = change.map_or(0, |change| change.fixes);
            report_stream = Stream::Error;
        }
        Ok(output::print_report(args, linted.report, report_stream)?)
    }

    fn lint(&self, input: Option<&[u8]>, run: &Run<'_>) -> Result<Linted, Failure> {
        let Self { args, configs, names, .. } = *self;
        let Found { files, unreadable_folders, config_errors, misnamed_configs } = self.selection.find()?;
        if !config_errors.is_empty() {
            return Err(Failure::Configs(config_errors));
        }
        let baselines = Baselines { configs, names, folders: &self.selection.whole_folders() };
        baselines.check(&files)?;
        let (mut outcomes, fixed) = match (input, args.fixes()) {
            (Some(input), fixes) => (files.iter().map(|file| run.check_input(file, input, fixes)).collect(), 0),
            (None, Some(up_to)) if !args.diff => run.fix(&files, up_to),
            (None, fixes) => (run.check(&files, |_| fixes), 0),
        };

        let mut linted = Linted::default();
        let misnamed =
            |path| format!("`{}` is not read: a config is JSON, named `{}`", names.of(path), config::FILE_NAME);
        linted.notices.extend(misnamed_configs.iter().map(|path| misnamed(path)));
        if args.write_baseline {
            linted.notices.extend(baselines.write(&files, &outcomes)?);
        }
        linted.report = Report { fixed, baseline: baselines.hide(&files, &mut outcomes)?, ..Report::default() };
        for (file, mut outcome) in files.into_iter().zip(outcomes) {
            if outcome.entries.iter().any(|entry| matches!(entry.code, Code::Flow)) {
                linted.flow_files.push(file.name);
                continue;
            }
            let unresolved = |specifier| format!("`{}` imports \"{specifier}\", which was not found", file.name);
            linted.notices.extend(outcome.unresolved_imports.iter().map(unresolved));
            for entry in &mut outcome.entries {
                if matches!(entry.code, Code::Syntax | Code::Refused | Code::Unreadable) {
                    entry.help.get_or_insert_with(|| how_to_ignore(&file, names));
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
}

/// In a monorepo, one package that is not installed is the cause for every config.
fn notice_tsconfigs(problems: BTreeSet<TsconfigProblem>, names: &Names) {
    let mut by_cause = BTreeMap::<_, Vec<_>>::new();
    problems.into_iter().for_each(|it| by_cause.entry(it.cause).or_default().push(names.of(&it.path)));
    for (cause, files) in by_cause {
        notice_each(&files, |files| TsconfigProblem::notice(files, &cause));
    }
}

fn how_to_ignore(file: &Target, names: &Names) -> String {
    let new_config = names.working_directory.join(config::FILE_NAME);
    let config = file.config.path().unwrap_or(&new_config);
    let pattern = serde_json::Value::from(patterns::for_file(config.parent().unwrap_or(config), &file.path));
    format!("To leave this file out, add {pattern} to `ignorePatterns` in `{}`.", names.of(config))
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
