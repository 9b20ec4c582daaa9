//! What a config file is called.

use std::{
    ffi::OsStr,
    path::{Path, PathBuf},
};

/// The name that symlint itself writes.
pub(crate) const FILE_NAME: &str = ".symlintrc.json";
pub(crate) const FILE_NAMES: [&str; 2] = [FILE_NAME, ".symlintrc.jsonc"];

pub(crate) fn is_config(path: &Path) -> bool {
    FILE_NAMES.iter().any(|name| path.file_name() == Some(OsStr::new(name)))
}

/// The configs directly in `folder`. More than one is a fault.
pub(crate) fn configs_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    FILE_NAMES.iter().map(|name| folder.join(name)).filter(|path| path.symlink_metadata().is_ok())
}

/// Whether the file is named as other linters name their configs, but not as symlint does.
pub(crate) fn is_misnamed(path: &Path) -> bool {
    let name = path.file_name().and_then(OsStr::to_str).unwrap_or_default().trim_start_matches('.');
    let Some((_, rest)) = name.split_at_checked(7).filter(|(start, _)| start.eq_ignore_ascii_case("symlint")) else {
        return false;
    };
    let rest = rest.to_ascii_lowercase();
    let is_like_a_config = match rest.strip_prefix("rc").or(rest.strip_prefix(".config")) {
        Some(extension) => extension.is_empty() || extension.starts_with('.'),
        None => matches!(&*rest, "" | ".json" | ".jsonc" | ".json5" | ".yaml" | ".yml" | ".toml"),
    };
    // Without a dot anywhere, `symlint` is the binary.
    is_like_a_config && !is_config(path) && !path.ends_with("symlint")
}
