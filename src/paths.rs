//! Between the paths that users write or read and the absolute ones used inside.

use std::{
    borrow::Cow,
    path::{Component, MAIN_SEPARATOR, Path, PathBuf},
    sync::Arc,
};

/// `path` from the absolute folder `base`, without `.` or `..`. Symlinks stay, unless a `..` steps out of one.
pub(crate) fn absolute(base: &Path, path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in base.join(path).components() {
        if component == Component::ParentDir {
            result = dunce::canonicalize(&result).unwrap_or(result);
            result.pop();
        } else {
            result.push(component);
        }
    }
    result
}

/// The way from the folder `base` to `path`, both absolute. On another drive, that is `path`.
pub(crate) fn relative<'a>(base: &Path, path: &'a Path) -> Cow<'a, Path> {
    // Nearly every path is plainly below, and comparing components is slow.
    let below =
        base.to_str().zip(path.to_str()).and_then(|(base, path)| path.strip_prefix(base)?.strip_prefix(MAIN_SEPARATOR));
    if let Some(below) = below {
        return Path::new(below).into();
    }
    match base.ancestors().enumerate().find_map(|(ups, folder)| Some((ups, path.strip_prefix(folder).ok()?))) {
        Some((0, below)) => below.into(),
        Some((ups, below)) => Path::new(&"../".repeat(ups)).join(below).into(),
        None => path.into(),
    }
}

/// `path` without symbolic links, which is how imports name it. The file need not exist.
pub(crate) fn real(path: &Path) -> PathBuf {
    let resolve = |ancestor: &Path| {
        let mut real = dunce::canonicalize(ancestor).ok()?;
        real.extend(path.strip_prefix(ancestor).ok()?);
        Some(real)
    };
    path.ancestors().find_map(resolve).unwrap_or_else(|| path.to_path_buf())
}

/// The top of the git work tree that holds `folder`.
pub(crate) fn repository_around(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|it| it.join(".git").exists())
}

/// Outside Unix, programs write paths as UTF-8.
pub(crate) fn from_bytes(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

/// A relative path with `/`, as reports and patterns spell it.
pub(crate) fn portable(path: &Path) -> Cow<'_, str> {
    let name = path.to_string_lossy();
    if MAIN_SEPARATOR == '/' { name } else { name.replace(MAIN_SEPARATOR, "/").into() }
}

/// Names files in reports.
pub(crate) struct Names {
    pub working_directory: PathBuf,
    /// Whether a file outside the working directory keeps its absolute path.
    pub is_absolute_outside: bool,
}

impl Names {
    pub fn of(&self, path: &Path) -> Arc<str> {
        let way = relative(&self.working_directory, path);
        let shown = if self.is_absolute_outside && way.starts_with("..") { path } else { &way };
        if shown.as_os_str().is_empty() { ".".into() } else { portable(shown).into() }
    }
}
