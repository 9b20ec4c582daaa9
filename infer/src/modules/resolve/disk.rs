//! The file system, as resolution sees it.

use std::{
    ffi::{OsStr, OsString},
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

use oxc_resolver::{FileMetadata, FileSystem, FileSystemOs, ResolveError};

use super::memo::Memo;

/// The disk, with `package.json` decoded and limited like any source.
pub(crate) struct Decoded(FileSystemOs);

impl FileSystem for Decoded {
    fn new() -> Self {
        Self(FileSystemOs::new())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        Ok(symlint_syntax::read(path).map_err(|_| io::ErrorKind::NotFound)?.text)
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.0.metadata(path)
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.0.symlink_metadata(path)
    }

    fn read_link(&self, path: &Path) -> Result<PathBuf, ResolveError> {
        self.0.read_link(path)
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        self.0.canonicalize(path)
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
