//! Lints or fixes many files in parallel, with an outcome that does not depend on their order.

mod progress;

use std::{
    collections::BTreeSet,
    path::Path,
    sync::{Arc, mpsc::Sender},
};

use oxc_span::Span;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use symlint_infer::{Project, TsconfigProblem};
use symlint_rules::FixKind;
use symlint_syntax::{ReadError, SourceText};

pub(crate) use self::progress::Progress;
use crate::{
    Code, Diagnostic, Severity, atomic,
    discovery::Target,
    fix::{self, Fixed},
    lint::{catch_panic, lint},
    paths::Names,
    report::{self, Entry},
};

/// A fix in one file can bring about one in a file that imports it, so fixing goes in rounds.
const MAX_ROUNDS: usize = 10;

/// What became of one file.
#[derive(Default)]
pub(crate) struct Outcome {
    /// After a change, what is left to report in the new text.
    pub entries: Vec<Entry>,
    pub change: Option<Box<Change>>,
    /// Listed only when the run asks for them.
    pub unresolved_imports: BTreeSet<String>,
}

/// A fixed text that is not written yet.
pub(crate) struct Change {
    pub old: SourceText,
    pub new: String,
    /// `new` in the file's encoding.
    pub bytes: Vec<u8>,
    pub fixes: usize,
}

/// Is told the files that were read as imports.
pub(crate) type OnImports<'a> = &'a (dyn Fn(Vec<Arc<Path>>) + Sync);

pub(crate) struct Run<'a> {
    pub names: &'a Names,
    pub progress: &'a Progress,
    pub on_imports: Option<OnImports<'a>>,
    pub lists_unresolved_imports: bool,
    pub tsconfig_problems: Sender<BTreeSet<TsconfigProblem>>,
}

impl Run<'_> {
    /// An outcome for each file, in their order. Writes nothing. `fixes` says up to which kind to apply to a file.
    pub fn check(&self, files: &[Target], fixes: impl Fn(&Target) -> Option<FixKind> + Sync) -> Vec<Outcome> {
        let project = Project::default();
        self.progress.start(files.len());
        // Files differ in size by a factor of thousands, so a long share could leave one thread working alone.
        let outcomes = files.par_iter().with_max_len(4).map(|file| {
            let outcome = self.check_source(
                file,
                symlint_syntax::read(&file.path),
                fixes(file).filter(|_| file.may_fix),
                &project,
            );
            self.progress.advance();
            outcome
        });
        let outcomes = outcomes.collect();
        self.on_imports.inspect(|tell| tell(project.imported_files()));
        _ = self.tsconfig_problems.send(project.take_tsconfig_problems());
        // The report need not wait for the summaries to be freed.
        rayon::spawn(move || drop(project));
        outcomes
    }

    /// Fixes files on disk. Gives what is left to report, and how many fixes were applied.
    ///
    /// Nothing is written while files are being linted, so each sees its imports in one state.
    pub fn fix(&self, files: &[Target], up_to: FixKind) -> (Vec<Outcome>, usize) {
        let mut failures = FxHashMap::default();
        let mut fixed = 0;
        let mut rounds = 0;
        let mut outcomes = loop {
            rounds += 1;
            let may_fix = |file: &Target| rounds <= MAX_ROUNDS && !failures.contains_key(&file.path);
            let outcomes = self.check(files, |file| may_fix(file).then_some(up_to));
            let changes = files.iter().zip(&outcomes).filter_map(|(file, it)| Some((file, it.change.as_deref()?)));
            let changes: Vec<_> = changes.collect();
            if changes.is_empty() {
                break outcomes;
            }
            for (file, change) in changes {
                let is_as_linted =
                    |path: &Path| symlint_syntax::read(path).is_ok_and(|now| now.text == change.old.text);
                match atomic::replace_if(&file.path, &change.bytes, is_as_linted) {
                    Ok(true) => fixed += change.fixes,
                    Ok(false) => {}
                    Err(cause) => _ = failures.insert(file.path.clone(), cause),
                }
            }
        };
        for (file, outcome) in files.iter().zip(&mut outcomes) {
            if let Some(cause) = failures.get(&file.path) {
                let failure = Diagnostic { severity: Severity::Error, ..fix::declined(cause) };
                outcome.entries.iter_mut().for_each(|entry| entry.fix = None);
                outcome.entries.splice(..0, self.whole_file(&file.name, failure));
            }
        }
        (outcomes, fixed)
    }

    /// Lints what came in on standard input as the content of `file`.
    pub fn check_input(&self, file: &Target, input: &[u8], fixes: Option<FixKind>) -> Outcome {
        let project = Project::default();
        let outcome = self.check_source(file, symlint_syntax::decode(input.to_vec()), fixes, &project);
        _ = self.tsconfig_problems.send(project.take_tsconfig_problems());
        outcome
    }

    fn check_source(
        &self,
        file: &Target,
        source: Result<SourceText, ReadError>,
        fixes: Option<FixKind>,
        project: &Project,
    ) -> Outcome {
        let outcome = source.map_err(|cause| Box::new(unreadable("file", &cause)));
        let check = |source: SourceText| {
            let list =
                || project.with_settings(&file.config.settings.imports()).unresolved_imports(&file.path, &source.text);
            let unresolved_imports = self.lists_unresolved_imports.then(list).unwrap_or_default();
            Outcome { unresolved_imports, ..self.check_text(file, source, fixes, project) }
        };
        let outcome = outcome.and_then(|source| catch_panic(|| check(source)));
        outcome
            .unwrap_or_else(|failure| Outcome { entries: self.whole_file(&file.name, *failure), ..Outcome::default() })
    }

    pub fn whole_file(&self, name: &Arc<str>, diagnostic: Diagnostic) -> Vec<Entry> {
        report::place(name, "", vec![diagnostic], self.names)
    }

    fn check_text(&self, file: &Target, old: SourceText, fixes: Option<FixKind>, project: &Project) -> Outcome {
        let options = file.config.options_for(&file.path);
        let lint_old = || lint(&file.path, &old.text, &options, project);
        let place = |text: &str, diagnostics| report::place(&file.name, text, diagnostics, self.names);
        let Fixed { text, applied, diagnostics } = match fixes {
            Some(up_to) => fix::fix(&file.path, &old.text, &options, project, up_to),
            None => Fixed::unchanged(lint_old()),
        };
        let Some(new) = text else { return Outcome { entries: place(&old.text, diagnostics), ..Outcome::default() } };
        let Some(bytes) = old.encode(&new) else {
            let declined = fix::declined("it cannot be written back in its encoding").with_help("Save it as UTF-8.");
            let left = lint_old().into_iter().map(|diagnostic| Diagnostic { fix: None, ..diagnostic });
            return Outcome {
                entries: place(&old.text, [declined].into_iter().chain(left).collect()),
                ..Outcome::default()
            };
        };
        Outcome {
            entries: place(&new, diagnostics),
            change: Some(Box::new(Change { old, new, bytes, fixes: applied })),
            ..Outcome::default()
        }
    }
}

/// `kind` is `file` or `folder`.
pub(crate) fn unreadable(kind: &str, cause: &ReadError) -> Diagnostic {
    match cause {
        ReadError::TooLarge => {
            Diagnostic::error(Code::Refused, format!("The {kind} was not linted: {cause}"), Span::default())
        }
        _ => Diagnostic::error(Code::Unreadable, format!("The {kind} cannot be read: {cause}"), Span::default()),
    }
}
