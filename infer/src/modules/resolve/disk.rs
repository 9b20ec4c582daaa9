//! The file system, as resolution sees it.

use std::{
    ffi::{OsStr, OsString},
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

use oxc_resolver::{FileMetadata, FileSystem, FileSystemOs, ResolveError};
use rustc_hash::{FxHashMap, FxHashSet};

use super::memo::Memo;

/// The disk, with `package.json` decoded and limited like any source.
pub(crate) struct Decoded {
    disk: FileSystemOs,
    /// Deleted files that are taken to be there, and the folders above them, each with its kind.
    deleted: FxHashMap<PathBuf, FileMetadata>,
    /// Their last components, which rule out nearly every path without a system call.
    deleted_names: FxHashSet<OsString>,
}

impl Decoded {
    /// Each of `files` is a real path.
    pub fn with_deleted(files: &[PathBuf]) -> Self {
        let kind = |is_file: bool| FileMetadata::new(is_file, !is_file, false);
        let paths = files.iter().flat_map(|file| file.ancestors().map(move |it| (it.to_owned(), kind(it == file))));
        let deleted: FxHashMap<_, _> = paths.collect();
        let deleted_names = deleted.keys().filter_map(|it| Some(it.file_name()?.to_owned())).collect();
        Self { disk: FileSystemOs::new(), deleted, deleted_names }
    }

    /// The real path and the kind of something deleted, which may be named through a linked folder.
    fn find_deleted(&self, path: &Path) -> Option<(&PathBuf, &FileMetadata)> {
        let name = path.file_name()?;
        self.deleted_names.get(name)?;
        let real = |above: &Path| Some(dunce::canonicalize(above).ok()?.join(path.strip_prefix(above).ok()?));
        self.deleted.get_key_value(&path.ancestors().skip(1).find_map(real)?)
    }
}

impl FileSystem for Decoded {
    fn new() -> Self {
        Self::with_deleted(&[])
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        Ok(symlint_syntax::read(path).map_err(|_| io::ErrorKind::NotFound)?.text)
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.disk.metadata(path).or_else(|cause| self.find_deleted(path).map(|(_, kind)| *kind).ok_or(cause))
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.disk.symlink_metadata(path).or_else(|cause| self.find_deleted(path).map(|(_, kind)| *kind).ok_or(cause))
    }

    fn read_link(&self, path: &Path) -> Result<PathBuf, ResolveError> {
        self.disk.read_link(path)
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        self.disk.canonicalize(path).or_else(|cause| self.find_deleted(path).map(|(real, _)| real.clone()).ok_or(cause))
    }
}

#[derive(Default)]
pub(crate) struct RealPaths {
    folders: Memo<OsString, Arc<Path>>,
}

impl RealPaths {
    pub fn folder(&self, folder: &Path) -> Arc<Path> {
        self.folders.get(folder.as_os_str(), || self.of(folder, true))
    }

    /// Where a file or folder really is, or would be. Takes no system call if it is no link and its folder is known.
    pub fn of(&self, file: &Path, may_be_link: bool) -> Arc<Path> {
        let in_real_folder = || {
            let (folder, name) = file.parent().zip(file.file_name())?;
            Some(self.folder(folder).join(name))
        };
        let is_link = may_be_link && file.is_symlink();
        let real = (!is_link).then(in_real_folder).flatten().or_else(|| dunce::canonicalize(file).ok());
        real.map_or_else(|| file.into(), Arc::from)
    }
}

pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

pub(crate) fn is_installed(path: &Path) -> bool {
    path.iter().any(|it| it == OsStr::new("node_modules"))
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.iter().any(|it| path.as_os_str().as_encoded_bytes().ends_with(it.as_bytes()))
}

pub(crate) fn is_javascript(path: &Path) -> bool {
    has_extension(path, &[".js", ".mjs", ".cjs", ".jsx"])
}

pub(crate) fn is_typescript(path: &Path) -> bool {
    has_extension(path, &[".ts", ".mts", ".cts", ".tsx"])
}

pub(crate) fn is_declaration(path: &Path) -> bool {
    has_extension(path, &[".d.ts", ".d.mts", ".d.cts"])
}
