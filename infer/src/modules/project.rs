//! The files that linted files import.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard},
};

use rustc_hash::FxHashMap;

use super::{
    contributions::Contributions,
    file_cache::FileCache,
    probe::Probe,
    program::Programs,
    resolve::{ImportSettings, Request, Resolvers, TsconfigProblem, lock},
    summaries::summarise,
};
use crate::model::{Loader, Summary};

/// What is known about imported files, shared between threads. Every path is absolute.
#[derive(Default)]
pub struct Project {
    shared: Arc<Shared>,
    /// Those of the file that is being linted, which hold for all that it imports.
    pub(super) settings: Arc<ImportSettings>,
    pub(super) probe: Option<Probe>,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    /// Not keeping them all bounds the memory of a run over many projects.
    summaries: FileCache<Summary, 500>,
    contributions: FileCache<Contributions>,
}

/// Never locked while a file is read or parsed.
#[derive(Default)]
struct State {
    resolvers: Option<Arc<Resolvers>>,
    programs: Arc<Programs>,
    overlays: FxHashMap<PathBuf, Arc<str>>,
    epoch: u64,
}

/// Imports resolve to real paths, so that is how files are known here.
fn real_path(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_path_buf())
}

impl Project {
    /// Until it is refreshed, resolves imports as if the files at these real paths were still there.
    #[doc(hidden)]
    pub fn with_deleted(files: &[PathBuf]) -> Self {
        let project = Self::default();
        project.state().resolvers = Some(Arc::new(Resolvers::with_deleted(files)));
        project
    }

    /// Makes importers see `text` instead of the file on disk, or the disk again with `None`.
    pub fn set_overlay(&self, path: &Path, text: Option<Arc<str>>) {
        let path = real_path(path);
        let mut state = self.state();
        self.shared.summaries.forget(&path);
        self.shared.contributions.forget(&path);
        state.programs = Arc::default();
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
        state.programs = Arc::default();
    }

    /// The real path of each file whose exports have been asked for, in no order.
    pub fn imported_files(&self) -> Vec<Arc<Path>> {
        self.shared.summaries.paths()
    }

    /// The text that spans in `path` refer to.
    pub fn text(&self, path: &Path) -> Option<Arc<str>> {
        self.overlay(path).or_else(|| Some(symlint_syntax::read(path).ok()?.text.into()))
    }

    /// The same project, for a file with these settings.
    #[doc(hidden)]
    #[must_use]
    pub fn with_settings(&self, settings: &Arc<ImportSettings>) -> Self {
        Self { shared: self.shared.clone(), settings: settings.clone(), probe: None }
    }

    /// Loads the tsconfigs nearest to a file, so that their problems are known even if it needs none of its imports.
    #[doc(hidden)]
    pub fn load_tsconfigs(&self, path: &Path) {
        self.resolvers().load_tsconfigs(path, &self.settings);
    }

    /// What was wrong with the tsconfigs that have been loaded since the last call.
    #[doc(hidden)]
    pub fn take_tsconfig_problems(&self) -> BTreeSet<TsconfigProblem> {
        self.resolvers().tsconfigs.take_problems()
    }

    pub(crate) fn resolvers(&self) -> Arc<Resolvers> {
        self.state().resolvers.get_or_insert_default().clone()
    }

    pub(super) fn programs(&self) -> Arc<Programs> {
        self.state().programs.clone()
    }

    pub(super) fn request<'a>(&'a self, importer: &'a Path, specifier: &'a str, loader: Loader) -> Request<'a> {
        Request { importer, specifier, loader, settings: &self.settings }
    }

    /// The real path of a source file. `importer` is a real path too.
    pub(crate) fn resolve(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<Arc<Path>> {
        let chosen = self.probe.as_ref().and_then(|it| it.import(importer, specifier, loader));
        let file = chosen.or_else(|| self.resolvers().target(self.request(importer, specifier, loader))?.into_file());
        file.filter(|it| symlint_syntax::is_source(it))
    }

    pub(crate) fn summary(&self, path: &Arc<Path>) -> Option<Arc<Summary>> {
        let epoch = self.state().epoch;
        self.shared.summaries.get(path, epoch, || self.overlay(path), |text| summarise(path, text))
    }

    pub(crate) fn contributions(&self, path: &Path) -> Option<Arc<Contributions>> {
        let epoch = self.state().epoch;
        self.shared.contributions.get(
            path,
            epoch,
            || self.overlay(path),
            |text| Some(Contributions::of(path, text).into()),
        )
    }

    fn overlay(&self, path: &Path) -> Option<Arc<str>> {
        self.state().overlays.get(path).cloned()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.shared.state)
    }
}
