//! File names as a CI system wants them: from the root of its checkout, wherever the job runs.

use std::{
    env, fs,
    path::{Component, Path, PathBuf},
};

pub(super) struct Repository {
    /// The way from the root to the working directory. Empty outside CI.
    working_directory: PathBuf,
}

impl Repository {
    /// `variable` is the environment variable in which the CI system names the root.
    pub fn named_by(variable: &str) -> Self {
        let below_root = || {
            let root = fs::canonicalize(env::var_os(variable)?).ok()?;
            Some(fs::canonicalize(".").ok()?.strip_prefix(root).ok()?.to_owned())
        };
        Self { working_directory: below_root().unwrap_or_default() }
    }

    /// `file` is relative to the working directory.
    pub fn path(&self, file: &str) -> String {
        if Path::new(file).is_absolute() {
            return file.to_owned();
        }
        let mut folders: Vec<_> = self.working_directory.components().map(Component::as_os_str).collect();
        let mut rest = file;
        while let Some(below) = rest.strip_prefix("../")
            && folders.pop().is_some()
        {
            rest = below;
        }
        folders.iter().map(|folder| format!("{}/", folder.display())).chain([rest.to_owned()]).collect()
    }
}
