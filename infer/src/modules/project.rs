//! The files that linted files import.

use std::{
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, OnceLock},
    time::{Duration, SystemTime},
};

use rustc_hash::FxHashMap;

use super::{
    resolve::{Resolvers, lock},
    summaries::summarise,
};
use crate::model::{Loader, Summary};

/// A file changed this recently may change again without its time moving on.
const CLOCK_GRAIN: Duration = Duration::from_millis(50);

/// What is known about imported files, shared between threads. Every path is absolute.
#[derive(Default)]
pub struct Project {
    state: Mutex<State>,
}

/// Never locked while a file is read or parsed.
#[derive(Default)]
struct State {
    resolvers: Option<Arc<Resolvers>>,
    overlays: FxHashMap<PathBuf, Arc<str>>,
    /// By the bytes of a path, which hash much faster than its components.
    summaries: FxHashMap<OsString, Cached>,
    epoch: u64,
}

struct Cached {
    /// Filled by the first thread that asks, while the others wait. A summary needs no other, so none waits for ever.
    slot: Arc<OnceLock<Summarised>>,
    checked_in: u64,
}

#[derive(Clone)]
struct Summarised {
    summary: Option<Arc<Summary>>,
    version: Version,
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

    /// The real path of each file whose exports have been asked for, in no order.
    pub fn imported_files(&self) -> Vec<Arc<Path>> {
        self.state().summaries.keys().map(|path| Path::new(path).into()).collect()
    }

    /// The text that spans in `path` refer to.
    pub fn text(&self, path: &Path) -> Option<Arc<str>> {
        let overlay = self.state().overlays.get(path).cloned();
        overlay.or_else(|| Some(symlint_syntax::read(path).ok()?.text.into()))
    }

    pub(crate) fn resolvers(&self) -> Arc<Resolvers> {
        self.state().resolvers.get_or_insert_default().clone()
    }

    pub(crate) fn resolve(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<Arc<Path>> {
        self.resolvers().resolve(importer, specifier, loader)
    }

    pub(crate) fn summary(&self, path: &Arc<Path>) -> Option<Arc<Summary>> {
        let (slot, stale) = {
            let mut state = self.state();
            let epoch = state.epoch;
            match state.summaries.get(path.as_os_str()) {
                Some(cached) if cached.checked_in == epoch => (cached.slot.clone(), None),
                _ => {
                    let slot = Arc::<OnceLock<_>>::default();
                    let cached = Cached { slot: slot.clone(), checked_in: epoch };
                    (slot, state.summaries.insert(path.as_os_str().into(), cached))
                }
            }
        };
        let summarised = slot.get_or_init(|| {
            let overlay = self.state().overlays.get(&**path).cloned();
            let version = overlay.map_or_else(|| Version::on_disk(path), Version::Overlay);
            let summary = match (stale.as_ref().and_then(|it| it.slot.get()), &version) {
                (Some(old), _) if old.version == version && version != Version::Unsettled => old.summary.clone(),
                (_, Version::Overlay(text)) => summarise(path, text),
                _ => symlint_syntax::read(path).ok().and_then(|source| summarise(path, &source.text)),
            };
            Summarised { summary, version }
        });
        summarised.summary.clone()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }
}
