//! The files that linted files import.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::{Duration, SystemTime},
};

use rustc_hash::FxHashMap;

use crate::{
    resolve::{Loader, Resolvers},
    summary::Summary,
};

/// A file changed this recently may change again without its time moving on.
const CLOCK_GRAIN: Duration = Duration::from_millis(50);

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
    summaries: FxHashMap<Arc<Path>, Cached>,
    epoch: u64,
}

#[derive(Clone)]
struct Cached {
    summary: Option<Arc<Summary>>,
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
pub(crate) fn real_path(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_path_buf())
}

impl Project {
    /// Makes importers see `text` instead of the file on disk, or the disk again with `None`.
    pub fn set_overlay(&self, path: &Path, text: Option<Arc<str>>) {
        let path = real_path(path);
        let mut state = self.state();
        state.summaries.remove(&*path);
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

    pub(crate) fn resolve(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<PathBuf> {
        let resolvers = self.state().resolvers.get_or_insert_default().clone();
        resolvers.resolve(importer, specifier, loader)
    }

    pub(crate) fn summary(&self, path: &Path) -> Option<Arc<Summary>> {
        let (cached, overlay, epoch) = {
            let state = self.state();
            (state.summaries.get(path).cloned(), state.overlays.get(path).cloned(), state.epoch)
        };
        if let Some(cached) = cached.as_ref().filter(|cached| cached.checked_in == epoch) {
            return cached.summary.clone();
        }
        let path = Arc::<Path>::from(path);
        let version = overlay.map_or_else(|| Version::on_disk(&path), Version::Overlay);
        let summary = match (cached, &version) {
            (Some(cached), _) if cached.version == version && version != Version::Unsettled => cached.summary,
            (_, Version::Overlay(text)) => Summary::of(&path, text).map(Arc::new),
            _ => symlint_syntax::read(&path).ok().and_then(|source| Summary::of(&path, &source.text)).map(Arc::new),
        };
        self.state().summaries.insert(path, Cached { summary: summary.clone(), version, checked_in: epoch });
        summary
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
