//! The command line.

mod args;
mod baseline;
mod diff;
mod git;
mod lint;
mod output;
mod selection;
mod streams;
mod tasks;
mod watch;

use std::{env, ffi::OsString, sync::Arc, thread};

use symlint_syntax::THREAD_STACK_BYTES;

use self::{args::Args, lint::Linter, streams::Stream};
use crate::{
    config::{ConfigError, Configs},
    lint::catch_panic,
    paths::Names,
    report::{self, terminal},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Passed = 0,
    Failed = 1,
    /// The tool could not do its job.
    Broken = 2,
}

/// Why nothing was linted.
enum Failure {
    Message(String),
    Configs(Vec<Arc<ConfigError>>),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<Arc<ConfigError>> for Failure {
    fn from(error: Arc<ConfigError>) -> Self {
        Self::Configs(vec![error])
    }
}

/// Runs the command line and gives its exit code. The first of `args` is the program's name.
#[doc(hidden)]
pub fn main(args: impl IntoIterator<Item = OsString>) -> u8 {
    let exit = match Args::read(args) {
        Ok(args) => match catch_panic(|| run(&args)).unwrap_or_else(|panic| Err(panic.message)) {
            Ok(code) => return code,
            Err(message) => fail(&message),
        },
        Err(usage) => {
            _ = usage.print();
            if usage.use_stderr() { Exit::Broken } else { Exit::Passed }
        }
    };
    exit as u8
}

fn run(args: &Args) -> Result<u8, String> {
    let working_directory =
        env::current_dir().map_err(|cause| format!("The working directory cannot be read: {cause}"))?;
    let configs = Configs::new(args.config_flags(&working_directory)?);
    if args.lsp {
        return serve(configs, args.client_process_id);
    }
    let is_absolute_outside = args.paths.iter().chain(&args.stdin_filename).any(|path| path.is_absolute());
    let names = Names { working_directory, is_absolute_outside };
    let outcome = if let Some(rule) = &args.explain {
        tasks::explain(rule)
    } else if args.init {
        tasks::init(&names)
    } else if args.rules {
        tasks::list_rules(args, &configs, &names)
    } else if args.print_config {
        tasks::print_config(args, &configs, &names)
    } else {
        let linter = Linter::new(args, &configs, &names)?;
        if args.watch { watch::run(args, &configs, &names, &linter) } else { linter.run(None) }
    };
    Ok(outcome.unwrap_or_else(|failure| show_failure(failure, args, &names)) as u8)
}

fn show_failure(failure: Failure, args: &Args, names: &Names) -> Exit {
    let errors = match failure {
        Failure::Message(message) => return fail(&message),
        Failure::Configs(errors) => errors,
    };
    let place = |error: &Arc<ConfigError>| {
        report::place(&names.of(&error.path), &error.text, vec![error.diagnostic.clone()], names)
    };
    let entries: Vec<_> = errors.iter().flat_map(place).collect();
    _ = Stream::Error.write(|out| terminal::write_entries(&entries, Stream::Error.style(args.color), out));
    Exit::Broken
}

fn serve(configs: Configs, client_process: Option<u32>) -> Result<u8, String> {
    let server = thread::Builder::new().stack_size(THREAD_STACK_BYTES);
    let server = server.spawn(move || crate::lsp::run(configs, client_process));
    let server = server.map_err(|cause| format!("The language server cannot start: {cause}"))?;
    Ok(server.join().unwrap_or(Exit::Broken as u8))
}

fn fail(message: &str) -> Exit {
    streams::tell("error", message);
    Exit::Broken
}
