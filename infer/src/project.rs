//! The files that linted files import.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard},
    time::{Duration, SystemTime},
};

use oxc_span::SourceType;
use rustc_hash::FxHashMap;

use crate::{
    reach::Hint,
    resolve::{Loader, Resolvers, lock},
    summary::Summary,
};

/// A file changed this recently may change again without its time moving on.
const CLOCK_GRAIN: Duration = Duration::from_millis(50);

/// The exports of a larger source file are unknown. Parsing it again would cost more than its importer does.
const MAX_SUMMARISED_BYTES: u64 = 256 << 10;
/// A larger module is not opened just to see whether it exports symbols. Its keys and types still count.
const MAX_HINTED_BYTES: u64 = 48 << 10;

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

type Cache<T> = FxHashMap<Arc<Path>, Cached<T>>;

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
        state.summaries.remove(&*path);
        state.hints.remove(&*path);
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

    pub(crate) fn resolve(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<Arc<Path>> {
        self.resolvers().resolve(importer, specifier, loader)
    }

    pub(crate) fn resolvers(&self) -> Arc<Resolvers> {
        self.state().resolvers.get_or_insert_default().clone()
    }

    pub(crate) fn summary(&self, path: &Arc<Path>) -> Option<Arc<Summary>> {
        let is_declaration = SourceType::from_path(path).is_ok_and(SourceType::is_typescript_definition);
        self.cached(
            path,
            |state| &mut state.summaries,
            if is_declaration { u64::MAX } else { MAX_SUMMARISED_BYTES },
            |text| Summary::of(path, text),
        )
    }

    pub(crate) fn hint(&self, path: &Arc<Path>) -> Option<Arc<Hint>> {
        self.cached(path, |state| &mut state.hints, MAX_HINTED_BYTES, |text| Hint::of(path, text))
    }

    fn cached<T>(
        &self,
        path: &Arc<Path>,
        cache: fn(&mut State) -> &mut Cache<T>,
        max_bytes: u64,
        make: impl FnOnce(&str) -> Option<T>,
    ) -> Option<Arc<T>> {
        let (cached, overlay, epoch) = {
            let mut state = self.state();
            let epoch = state.epoch;
            let cached = match cache(&mut state).get(path) {
                Some(cached) if cached.checked_in == epoch => return cached.value.clone(),
                cached => cached.map(|it| (it.version.clone(), it.value.clone())),
            };
            (cached, state.overlays.get(&**path).cloned(), epoch)
        };
        let version = overlay.map_or_else(|| Version::on_disk(path), Version::Overlay);
        let make = |text: &str| (text.len() as u64 <= max_bytes).then(|| make(text).map(Arc::new))?;
        let value = match (cached, &version) {
            (Some((known, value)), _) if known == version && version != Version::Unsettled => value,
            (_, Version::Overlay(text)) => make(text),
            // No encoding takes more than this for the same text.
            (_, Version::Disk { length, .. }) if *length / 3 > max_bytes => None,
            _ => symlint_syntax::read(path).ok().and_then(|source| make(&source.text)),
        };
        cache(&mut self.state()).insert(path.clone(), Cached { value: value.clone(), version, checked_in: epoch });
        value
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }
}
