//! The flags.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use clap::{ArgGroup, CommandFactory, FromArgMatches, Parser, ValueEnum, error::ErrorKind};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use symlint_rules::FixKind;

use crate::{
    Severity, baseline,
    config::{self, Flags, Level, Selector},
    paths, patterns,
    report::Format,
};

/// Finds unsafe uses of symbols and computed keys in JavaScript and TypeScript
#[derive(Parser)]
#[command(name = "symlint", bin_name = "symlint", version, args_override_self = true)]
#[command(group = ArgGroup::new("task").conflicts_with_all(["fix", "fix_suggestions", "diff", "stdin_filename"]))]
#[command(group = ArgGroup::new("affected").conflicts_with_all(["task", "stdin_filename"]))]
#[command(after_help = "Exits 0 for no errors, 1 for errors, and 2 when symlint could not do its job.")]
pub(super) struct Args {
    /// Files and folders to lint [default: the working directory]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,

    /// Turn off a rule, a category or `all`. Later flags win
    #[arg(short = 'A', long, value_name = "NAME", help_heading = "Rules")]
    allow: Vec<Selector>,
    /// Report a rule, a category or `all` as warnings
    #[arg(short = 'W', long, value_name = "NAME", help_heading = "Rules")]
    warn: Vec<Selector>,
    /// Report a rule, a category or `all` as errors
    #[arg(short = 'D', long, value_name = "NAME", help_heading = "Rules")]
    deny: Vec<Selector>,
    /// The three flags above, in the order given.
    #[arg(skip)]
    levels: Vec<(Selector, Level)>,
    /// Use this config for every file, instead of the nearest .symlintrc.json
    #[arg(short, long, value_name = "FILE", help_heading = "Rules")]
    config: Option<PathBuf>,
    /// Warn of disable comments that suppress nothing
    #[arg(long, help_heading = "Rules")]
    report_unused_disable_directives: bool,

    /// Leave out what matches this .gitignore pattern. May be repeated
    #[arg(long, value_name = "PATTERN", help_heading = "Files")]
    pub ignore_pattern: Vec<String>,
    /// Leave out ignored paths even when they are named
    #[arg(long, help_heading = "Files")]
    pub force_exclude: bool,
    /// Also lint the files that import the named ones, directly or through re-exports
    #[arg(long, conflicts_with_all = ["task", "stdin_filename"], help_heading = "Files")]
    pub with_importers: bool,
    /// Lint the files that are staged in git, and their importers
    #[arg(long, group = "affected", help_heading = "Files")]
    pub staged: bool,
    /// Lint the files changed since branching from REF, and their importers [default: the main branch]
    #[arg(long, value_name = "REF", group = "affected", help_heading = "Files")]
    pub changed: Option<Option<String>>,
    /// Lint again whenever a file changes
    #[arg(short, long, help_heading = "Files")]
    #[arg(conflicts_with_all = ["task", "stdin_filename", "write_baseline", "fix", "fix_suggestions"])]
    pub watch: bool,
    /// Lint standard input as if it were this file
    #[arg(long, value_name = "FILE", help_heading = "Files")]
    pub stdin_filename: Option<PathBuf>,
    /// How many threads to use at most [default: one for each core]
    #[arg(long, value_name = "N", help_heading = "Files")]
    pub threads: Option<usize>,

    /// Apply the fixes that keep the behaviour of working code
    #[arg(long, help_heading = "Fixes")]
    fix: bool,
    /// Apply the fixes that change behaviour too
    #[arg(long, help_heading = "Fixes")]
    fix_suggestions: bool,
    /// Print the fixes as a patch and write nothing. Exits 1 if there are any
    #[arg(long, conflicts_with = "format", help_heading = "Fixes")]
    pub diff: bool,

    /// The form of the report
    #[arg(short, long, help_heading = "Report")]
    pub format: Option<Format>,
    /// Write the report to this file
    #[arg(short, long, value_name = "FILE", value_parser = report_path, conflicts_with = "task", help_heading = "Report")]
    pub output_file: Option<PathBuf>,
    /// Count the findings of each rule instead of showing them
    #[arg(long, conflicts_with_all = ["task", "diff"], help_heading = "Report")]
    pub statistics: bool,
    /// Show at most this many findings, or all with 0 [default: 50 on a terminal]
    #[arg(long, value_name = "N", help_heading = "Report")]
    pub max_diagnostics: Option<usize>,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Report")]
    #[arg(num_args = 0..=1, default_missing_value = "always")]
    pub color: Colour,
    /// Show errors only
    #[arg(long, help_heading = "Report")]
    pub quiet: bool,
    /// List the imports that were not resolved
    #[arg(long, help_heading = "Report")]
    pub verbose: bool,
    /// Exit 1 on any warning
    #[arg(long, help_heading = "Report")]
    pub deny_warnings: bool,
    /// Exit 1 on more than this many warnings
    #[arg(long, value_name = "N", help_heading = "Report")]
    pub max_warnings: Option<usize>,

    /// Record today's findings in .symlint-baseline.json, so that later runs report only new ones
    #[arg(long, conflicts_with_all = ["task", "diff", "stdin_filename", "no_baseline"], help_heading = "Baseline")]
    pub write_baseline: bool,
    /// Report the findings that the baseline hides too
    #[arg(long, help_heading = "Baseline")]
    no_baseline: bool,

    /// List the rules, each with its severity here
    #[arg(long, group = "task", help_heading = "Instead of linting")]
    pub rules: bool,
    /// Print a rule's page
    #[arg(long, value_name = "RULE", group = "task", help_heading = "Instead of linting")]
    pub explain: Option<String>,
    /// Write a .symlintrc.json in the working directory
    #[arg(long, group = "task", conflicts_with = "paths", help_heading = "Instead of linting")]
    pub init: bool,
    /// Print the rules and settings in force for PATH
    #[arg(long, group = "task", help_heading = "Instead of linting")]
    pub print_config: bool,
    /// Run the language server on standard input and output
    #[arg(long, group = "task", conflicts_with = "paths", help_heading = "Instead of linting")]
    pub lsp: bool,
    /// The protocol has clients pass this to choose the only channel that there is.
    #[arg(long, hide = true, requires = "lsp")]
    stdio: bool,
    /// The server ends when this process does.
    #[arg(long = "clientProcessId", value_name = "PID", hide = true, requires = "lsp")]
    pub client_process_id: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Colour {
    Auto,
    Always,
    Never,
}

impl Args {
    pub fn read(args: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let matches = Self::command().try_get_matches_from(args)?;
        let args = Self::from_arg_matches(&matches)?;
        if args.statistics && !matches!(args.format, None | Some(Format::Default | Format::Json)) {
            let message = "`--statistics` has only the formats `default` and `json`";
            return Err(Self::command().error(ErrorKind::ArgumentConflict, message));
        }
        let mut levels = Vec::new();
        for (id, selectors, level) in [
            ("allow", &args.allow, None),
            ("warn", &args.warn, Some(Severity::Warning)),
            ("deny", &args.deny, Some(Severity::Error)),
        ] {
            levels.extend(matches.indices_of(id).into_iter().flatten().zip(selectors.iter().map(|&it| (it, level))));
        }
        levels.sort_by_key(|&(position, _)| position);
        Ok(Self { levels: levels.into_iter().map(|(_, level)| level).collect(), ..args })
    }

    pub fn config_flags(&self, working_directory: &Path) -> Result<Flags, String> {
        Ok(Flags {
            config: self.config.as_ref().map(|path| paths::absolute(working_directory, path)),
            levels: self.levels.clone(),
            reports_unused_directives: self.report_unused_disable_directives,
            has_no_baseline: self.no_baseline,
            ignore_patterns: Some(ignore_patterns(&self.ignore_pattern)?),
            working_directory: Some(working_directory.to_owned()),
        })
    }

    /// The boldest kind of fix to apply.
    pub fn fixes(&self) -> Option<FixKind> {
        if self.fix_suggestions { Some(FixKind::Suggestion) } else { (self.fix || self.diff).then_some(FixKind::Safe) }
    }
}

/// In `symlint -o *.js`, the first file would be lost.
fn report_path(written: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(written);
    let is_input = symlint_syntax::is_source(&path) || config::is_config(&path) || path.ends_with(baseline::FILE_NAME);
    if is_input { Err("the report would replace a source file, a config or a baseline") } else { Ok(path) }
}

fn ignore_patterns(written: &[String]) -> Result<Gitignore, String> {
    let mut builder = GitignoreBuilder::new(".");
    for pattern in written {
        patterns::add(&mut builder, pattern)
            .map_err(|cause| format!("Invalid `--ignore-pattern {pattern}`: {cause}"))?;
    }
    builder.build().map_err(|cause| format!("Invalid `--ignore-pattern`: {cause}"))
}
