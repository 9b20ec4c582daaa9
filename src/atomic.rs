//! Writes a file so that it is wholly there or wholly as before, whatever happens.

use std::{
    fs::{self, Metadata},
    io::{self, Write},
    path::Path,
};

use tempfile::NamedTempFile;

/// Fails with `AlreadyExists` if something is at `path`.
pub(crate) fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    stage(path, bytes, None)?.persist_noclobber(path)?;
    Ok(())
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.exists() { replace_if(path, bytes, |_| true).map(drop) } else { create(path, bytes) }
}

/// Keeps the file's owner and mode, and links to it. `still_wanted` is asked at the last moment, with the real path.
pub(crate) fn replace_if(path: &Path, bytes: &[u8], still_wanted: impl FnOnce(&Path) -> bool) -> io::Result<bool> {
    // Renaming over a symlink would replace the link and not its target.
    let path = dunce::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // A rename needs no right to the file itself, so ask for one.
    fs::OpenOptions::new().write(true).open(&path)?;

    let copy = stage(&path, bytes, Some(&metadata))?;
    if !still_wanted(&path) {
        return Ok(false);
    }
    copy.persist(&path)?;
    Ok(true)
}

/// A temporary file beside `path` that holds `bytes`, with the owner and mode of `original`.
fn stage(path: &Path, bytes: &[u8], original: Option<&Metadata>) -> io::Result<NamedTempFile> {
    let create = |path: &Path| {
        let mut options = fs::OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, if original.is_some() { 0o600 } else { 0o666 });
        options.write(true).create_new(true).open(path)
    };
    let folder = path.parent().unwrap_or(path);
    let mut copy = tempfile::Builder::new().prefix(".symlint-").suffix(".tmp").make_in(folder, create)?;
    let file = copy.as_file_mut();
    file.write_all(bytes)?;
    if let Some(original) = original {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, and anyone may give it to a group of theirs.
            _ = fchown(&*file, Some(original.uid()), Some(original.gid()))
                .or_else(|_| fchown(&*file, None, Some(original.gid())));
        }
        file.set_permissions(original.permissions())?;
    }
    file.sync_data()?;
    Ok(copy)
}
