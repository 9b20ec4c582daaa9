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

/// Lets go of what no one asks for while `IDLE_READS` other files are read. Never locked while a file is read or parsed.
pub(super) struct FileCache<T, const IDLE_READS: usize = { usize::MAX }>(Mutex<Files<T>>);

struct Files<T> {
    /// By the bytes of a path, which hash much faster than its components.
    by_path: FxHashMap<OsString, Cached<T>>,
    reads: usize,
}

struct Cached<T> {
    /// Filled by the first thread that asks, while the others wait. Making one needs no other, so none waits for ever.
    slot: Arc<OnceLock<Made<T>>>,
    checked_in: u64,
    /// The count of reads when it was last asked for.
    used_at: usize,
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

impl<T, const IDLE_READS: usize> Default for FileCache<T, IDLE_READS> {
    fn default() -> Self {
        Self(Mutex::new(Files { by_path: FxHashMap::default(), reads: 0 }))
    }
}

impl<T> Files<T> {
    /// Counts a read, and now and then empties the idle slots. Their paths stay, since findings may rest on them.
    fn take_idle(&mut self, idle_reads: usize) -> Vec<Arc<OnceLock<Made<T>>>> {
        self.reads += 1;
        if !self.reads.is_multiple_of(idle_reads / 4) {
            return Vec::new();
        }
        let idle =
            self.by_path.values_mut().filter(|it| self.reads - it.used_at > idle_reads && it.slot.get().is_some());
        idle.map(|it| std::mem::take(&mut it.slot)).collect()
    }
}

impl<T, const IDLE_READS: usize> FileCache<T, IDLE_READS> {
    /// A file is checked against its overlay or the disk once in each `epoch`.
    pub fn get(
        &self,
        path: &Path,
        epoch: u64,
        overlay: impl FnOnce() -> Option<Arc<str>>,
        make: impl FnOnce(&str) -> Option<Arc<T>>,
    ) -> Option<Arc<T>> {
        let (slot, stale, _idle) = {
            let mut files = lock(&self.0);
            let used_at = files.reads;
            match files.by_path.get_mut(path.as_os_str()) {
                Some(cached) if cached.checked_in == epoch => {
                    cached.used_at = used_at;
                    (cached.slot.clone(), None, Vec::new())
                }
                _ => {
                    let slot = Arc::<OnceLock<_>>::default();
                    let stale = files
                        .by_path
                        .insert(path.as_os_str().into(), Cached { slot: slot.clone(), checked_in: epoch, used_at });
                    let idle = if stale.is_none() { files.take_idle(IDLE_READS) } else { Vec::new() };
                    (slot, stale, idle)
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
        lock(&self.0).by_path.remove(path.as_os_str());
    }

    pub fn paths(&self) -> Vec<Arc<Path>> {
        lock(&self.0).by_path.keys().map(|path| Path::new(path).into()).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn only_what_lies_idle_is_made_again() {
        let (cache, made) = (FileCache::<_, 8>::default(), Cell::new(0));
        let makes = |name: &str| {
            let before = made.get();
            let value = cache.get(
                Path::new(name),
                0,
                || Some(name.into()),
                |text| {
                    made.set(before + 1);
                    Some(Arc::new(text.to_owned()))
                },
            );
            assert_eq!(value.as_deref().map(String::as_str), Some(name));
            made.get() > before
        };
        assert!(makes("idle") && makes("busy"));
        for other in 0..16 {
            assert!(makes(&other.to_string()) && !makes("busy"));
        }
        assert_eq!(cache.paths().len(), 18);
        assert!(makes("idle") && !makes("idle"));
    }
}
