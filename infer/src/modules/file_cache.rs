//! What has been made from each file's text, for as long as the file stays as it is.

use std::{
    ffi::OsString,
    fs,
    path::Path,
    sync::{Arc, Mutex, OnceLock},
    time::{Duration, SystemTime},
};

use rustc_hash::FxHashMap;

use super::resolve::lock;

/// A file changed this recently may change again without its time moving on.
const CLOCK_GRAIN: Duration = Duration::from_millis(50);

/// By the bytes of a path, which hash much faster than its components. Never locked while a file is read or parsed.
pub(super) struct FileCache<T>(Mutex<FxHashMap<OsString, Cached<T>>>);

struct Cached<T> {
    /// Filled by the first thread that asks, while the others wait. Making one needs no other, so none waits for ever.
    slot: Arc<OnceLock<Made<T>>>,
    checked_in: u64,
}

struct Made<T> {
    value: Option<Arc<T>>,
    version: Version,
}

#[derive(PartialEq)]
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

impl<T> Default for FileCache<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> FileCache<T> {
    /// A file is checked against its overlay or the disk once in each `epoch`.
    pub fn get(
        &self,
        path: &Path,
        epoch: u64,
        overlay: impl FnOnce() -> Option<Arc<str>>,
        make: impl FnOnce(&str) -> Option<Arc<T>>,
    ) -> Option<Arc<T>> {
        let (slot, stale) = {
            let mut files = lock(&self.0);
            match files.get(path.as_os_str()) {
                Some(cached) if cached.checked_in == epoch => (cached.slot.clone(), None),
                _ => {
                    let slot = Arc::<OnceLock<_>>::default();
                    (slot.clone(), files.insert(path.as_os_str().into(), Cached { slot, checked_in: epoch }))
                }
            }
        };
        let made = slot.get_or_init(|| {
            let version = overlay().map_or_else(|| Version::on_disk(path), Version::Overlay);
            let value = match (stale.as_ref().and_then(|it| it.slot.get()), &version) {
                (Some(old), _) if old.version == version && version != Version::Unsettled => old.value.clone(),
                (_, Version::Overlay(text)) => make(text),
                _ => symlint_syntax::read(path).ok().and_then(|source| make(&source.text)),
            };
            Made { value, version }
        });
        made.value.clone()
    }

    pub fn forget(&self, path: &Path) {
        lock(&self.0).remove(path.as_os_str());
    }

    pub fn paths(&self) -> Vec<Arc<Path>> {
        lock(&self.0).keys().map(|path| Path::new(path).into()).collect()
    }
}
