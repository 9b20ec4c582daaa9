//! Writes a fixed file so that it is wholly old or wholly new, whatever happens.

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use super::Change;

/// Gives `false`, and writes nothing, when the file no longer holds the text that was fixed.
pub(super) fn replace(path: &Path, change: &Change) -> io::Result<bool> {
    // Renaming over a symlink would replace the link and not its target.
    let path = dunce::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // A rename needs no right to the file itself, so ask for one.
    fs::OpenOptions::new().write(true).open(&path)?;

    let create = |path: &Path| {
        let mut options = fs::OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        options.write(true).create_new(true).open(path)
    };
    let folder = path.parent().unwrap_or(&path);
    let mut copy = tempfile::Builder::new().prefix(".symlint-").suffix(".tmp").make_in(folder, create)?;
    let file = copy.as_file_mut();
    file.write_all(&change.bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, and anyone may give it to a group of theirs.
        _ = fchown(&*file, Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(&*file, None, Some(metadata.gid())));
    }
    file.set_permissions(metadata.permissions())?;
    file.sync_data()?;

    if !symlint_syntax::read(&path).is_ok_and(|now| now.text == change.old.text) {
        return Ok(false);
    }
    copy.persist(&path)?;
    Ok(true)
}
