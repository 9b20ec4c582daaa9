use std::{
    path::{Path, PathBuf},
    sync::{Arc, RwLock},
};

use rustc_hash::FxHashMap;

/// What is known about imported files, shared between threads. Every path is absolute.
#[derive(Default)]
pub struct Project {
    overlays: RwLock<FxHashMap<PathBuf, Arc<str>>>,
}

impl Project {
    /// Makes importers see `text` instead of the file on disk, or the disk again with `None`.
    pub fn set_overlay(&self, path: &Path, text: Option<Arc<str>>) {
        let mut overlays = self.overlays.write().unwrap();
        match text {
            Some(text) => overlays.insert(path.to_path_buf(), text),
            None => overlays.remove(path),
        };
    }

    /// Has each file checked against the disk on its next use. Cheap enough to call before every lint.
    pub fn refresh(&self) {}

    /// The text that spans in `path` refer to.
    pub fn text(&self, path: &Path) -> Option<Arc<str>> {
        let overlay = self.overlays.read().unwrap().get(path).cloned();
        overlay.or_else(|| Some(symlint_syntax::read(path).ok()?.text.into()))
    }
}
