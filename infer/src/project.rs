//! The files that linted files import.

use std::{
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard},
    time::{Duration, SystemTime},
};

use oxc_ast::ast::Program;
use oxc_span::SourceType;
use rustc_hash::{FxHashMap, FxHashSet};
use symlint_syntax::Script;

use crate::{
    large::{MAX_IMPORTED_BYTES, is_worth_importing},
    reach::Hint,
    resolve::{Loader, Resolvers, lock},
    summary::Summary,
};

/// A file changed this recently may change again without its time moving on.
const CLOCK_GRAIN: Duration = Duration::from_millis(50);

/// A run over many files, as one of them sees it. The others must see that file's text as it is linted.
///
/// The run parses each file anyway, so hints are made on the way instead of by a second parse.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    /// Lints a file of the run now, if its turn has not come.
    pub lint_ahead: &'a dyn Fn(&Path),
    /// Whether a path is a regular file of the run.
    pub has_file: &'a dyn Fn(&Path) -> bool,
    /// Present when some threads have no file to lint.
    pub share_out: Option<ShareOut>,
    /// An importer is waiting for this file's hint.
    pub is_awaited: bool,
    pub may_be_link: bool,
}

/// Does a job for each number below a count, on several threads.
pub type ShareOut = fn(usize, &(dyn Fn(usize) + Sync));

/// What is known about imported files, shared between threads. Every path is absolute.
#[derive(Default)]
pub struct Project {
    state: Mutex<State>,
}

/// Never locked while a file is read or parsed. Two threads may build the same summary, and agree.
#[derive(Default)]
struct State {
    resolvers: Option<Arc<Resolvers>>,
    overlays: FxHashMap<PathBuf, Arc<str>>,
    summaries: Cache<Summary>,
    hints: Cache<Hint>,
    epoch: u64,
}

/// By the bytes of a path, which hash much faster than its components.
type Cache<T> = FxHashMap<OsString, Cached<T>>;

struct Cached<T> {
    value: Option<Arc<T>>,
    version: Version,
    checked_in: u64,
}

#[derive(Clone, PartialEq)]
enum Version {
    Overlay(Arc<str>),
    Disk { modified: SystemTime, length: u64 },
    Unsettled,
}

impl Version {
    fn on_disk(path: &Path) -> Self {
        let stamp = fs::metadata(path).and_then(|metadata| Ok((metadata.modified()?, metadata.len())));
        match stamp {
            Ok((modified, length)) if !modified.elapsed().is_ok_and(|age| age < CLOCK_GRAIN) => {
                Self::Disk { modified, length }
            }
            _ => Self::Unsettled,
        }
    }
}

/// Imports resolve to real paths, so that is how files are known here.
fn real_path(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_path_buf())
}

impl Project {
    /// Makes importers see `text` instead of the file on disk, or the disk again with `None`.
    pub fn set_overlay(&self, path: &Path, text: Option<Arc<str>>) {
        let path = real_path(path);
        let mut state = self.state();
        state.summaries.remove(path.as_os_str());
        state.hints.remove(path.as_os_str());
        match text {
            Some(text) => state.overlays.insert(path, text),
            None => state.overlays.remove(&path),
        };
    }

    /// Has each file checked against the disk on its next use. Cheap enough to call before every lint.
    pub fn refresh(&self) {
        let mut state = self.state();
        state.epoch += 1;
        state.resolvers = None;
    }

    /// The text that spans in `path` refer to.
    pub fn text(&self, path: &Path) -> Option<Arc<str>> {
        let overlay = self.state().overlays.get(path).cloned();
        overlay.or_else(|| Some(symlint_syntax::read(path).ok()?.text.into()))
    }

    pub(crate) fn resolve(
        &self,
        importer: &Path,
        specifier: &str,
        loader: Loader,
        batch: Option<Batch<'_>>,
    ) -> Option<Arc<Path>> {
        self.resolvers().resolve(importer, specifier, loader, batch.map_or(&|_| false, |it| it.has_file))
    }

    pub(crate) fn resolvers(&self) -> Arc<Resolvers> {
        self.state().resolvers.get_or_insert_default().clone()
    }

    pub(crate) fn summary(&self, path: &Arc<Path>) -> Option<Arc<Summary>> {
        let is_declaration = SourceType::from_path(path).is_ok_and(SourceType::is_typescript_definition);
        self.cached(path, |state| &mut state.summaries, is_declaration, |text| Summary::of(path, text))
    }

    pub(crate) fn hint(&self, path: &Arc<Path>, batch: Option<Batch<'_>>) -> Option<Arc<Hint>> {
        if let Some(batch) = batch {
            if let Some(known) = self.state().hints.get(path.as_os_str()) {
                return known.value.clone();
            }
            (batch.lint_ahead)(path);
        }
        self.cached(path, |state| &mut state.hints, false, |text| Hint::of_text(path, text))
    }

    /// Has idle threads make the hints that are about to be asked for.
    pub(crate) fn prepare_hints<'s>(
        &self,
        importer: &Path,
        imports: impl Iterator<Item = (&'s str, Loader)>,
        batch: Option<Batch<'_>>,
    ) {
        let Some(share_out) = batch.and_then(|it| it.share_out) else { return };
        let imports = Vec::from_iter(imports.collect::<FxHashSet<_>>());
        share_out(imports.len(), &|at| {
            let (specifier, loader) = imports[at];
            self.resolve(importer, specifier, loader, None).and_then(|path| self.hint(&path, None));
        });
    }

    /// Takes the hint of a file that a batch is linting.
    pub(crate) fn offer_hint(&self, path: &Path, program: &Program<'_>, make: impl FnOnce() -> Option<Hint>) {
        let value = is_worth_importing(program.source_text).then(make).flatten().map(Arc::new);
        let mut state = self.state();
        let cached = Cached { value, version: Version::Unsettled, checked_in: state.epoch };
        state.hints.insert(path.into(), cached);
    }

    /// Takes what importers need from a file of a batch that has nothing to check.
    pub fn pass_over(&self, path: &Path, script: &Script<'_>, batch: Batch<'_>) {
        let may_be_wasted = || script.program.source_type.is_typescript_definition() || Hint::needs_model(script);
        if script.embedded || (!batch.is_awaited && may_be_wasted()) {
            return;
        }
        let path = self.resolvers().real_path(path, batch.may_be_link);
        self.offer_hint(&path, script.program, || {
            if batch.is_awaited { Hint::of_script(&path, script) } else { Hint::of_relays(script.program) }
        });
    }

    fn cached<T>(
        &self,
        path: &Arc<Path>,
        cache: fn(&mut State) -> &mut Cache<T>,
        takes_any_size: bool,
        make: impl FnOnce(&str) -> Option<T>,
    ) -> Option<Arc<T>> {
        let (cached, overlay, epoch) = {
            let mut state = self.state();
            let epoch = state.epoch;
            let cached = match cache(&mut state).get(path.as_os_str()) {
                Some(cached) if cached.checked_in == epoch => return cached.value.clone(),
                cached => cached.map(|it| (it.version.clone(), it.value.clone())),
            };
            (cached, state.overlays.get(&**path).cloned(), epoch)
        };
        let version = overlay.map_or_else(|| Version::on_disk(path), Version::Overlay);
        let make = |text: &str| (takes_any_size || is_worth_importing(text)).then(|| make(text).map(Arc::new))?;
        let value = match (cached, &version) {
            (Some((known, value)), _) if known == version && version != Version::Unsettled => value,
            (_, Version::Overlay(text)) => make(text),
            // No encoding takes more than this for the same text.
            (_, Version::Disk { length, .. }) if !takes_any_size && *length / 3 > MAX_IMPORTED_BYTES as u64 => None,
            _ => symlint_syntax::read(path).ok().and_then(|source| make(&source.text)),
        };
        cache(&mut self.state())
            .insert(path.as_os_str().into(), Cached { value: value.clone(), version, checked_in: epoch });
        value
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }
}
