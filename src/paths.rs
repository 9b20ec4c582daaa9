//! Between the paths that users write or read and the absolute ones used inside.

use std::{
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

/// Names files in reports.
pub(crate) struct Names {
    pub working_directory: PathBuf,
    /// Whether a file outside the working directory keeps its absolute path.
    pub is_absolute_outside: bool,
}

impl Names {
    pub fn of(&self, path: &Path) -> Arc<str> {
        let mut ways = self.working_directory.ancestors().enumerate();
        let name = match ways.find_map(|(ups, folder)| Some((ups, path.strip_prefix(folder).ok()?))) {
            Some((0, below)) if below.as_os_str().is_empty() => ".".into(),
            Some((0, below)) => below.to_string_lossy(),
            Some((ups, below)) if !self.is_absolute_outside => ("../".repeat(ups) + &below.to_string_lossy()).into(),
            _ => path.to_string_lossy(),
        };
        if MAIN_SEPARATOR == '/' { name.into() } else { name.replace(MAIN_SEPARATOR, "/").into() }
    }
}
