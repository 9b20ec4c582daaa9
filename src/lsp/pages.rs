//! The rules' pages as files that an editor can open. symlint has no web site to link to.

use std::{
    cell::RefCell,
    env, fs,
    path::{Path, PathBuf},
};

use gen_lsp_types::Uri;
use rustc_hash::FxHashMap;

use super::uri;
use crate::{Code, atomic};

/// Writes each page to the user's cache folder when a finding first needs it.
#[derive(Default)]
pub(super) struct PageFiles(RefCell<FxHashMap<&'static str, Option<Uri>>>);

impl PageFiles {
    /// `None` when the page cannot be written.
    pub fn uri(&self, code: Code) -> Option<Uri> {
        self.0.borrow_mut().entry(code.name()).or_insert_with(|| write(code)).clone()
    }
}

fn write(code: Code) -> Option<Uri> {
    let folder = cache_folder()?.join("symlint").join(env!("CARGO_PKG_VERSION"));
    let (path, page) = (folder.join(code.name()).with_extension("md"), code.page());
    let is_current = |path: &Path| fs::read(path).is_ok_and(|bytes| bytes == page.as_bytes());
    if !is_current(&path) {
        // Another server may be writing the same page.
        _ = fs::create_dir_all(&folder).and_then(|()| atomic::write(&path, page.as_bytes()));
    }
    is_current(&path).then(|| uri::from_path(&path))
}

fn cache_folder() -> Option<PathBuf> {
    let named = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    named("XDG_CACHE_HOME").or_else(|| named("LOCALAPPDATA")).or_else(|| Some(named("HOME")?.join(".cache")))
}
