//! What git ignores, whether or not there is a repository.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use rustc_hash::FxHashMap;

use crate::patterns;

/// The `.gitignore` files in force in a folder, outermost first, each with the folder it counts from.
#[derive(Clone, Default)]
pub(super) struct Gitignores(Vec<Arc<(PathBuf, Gitignore)>>);

impl Gitignores {
    /// `holds` says whether `folder` has an entry of that name.
    pub fn enter(mut self, folder: &Path, holds: impl Fn(&str) -> bool) -> Self {
        if holds(".git") {
            self.0.clear();
            self.read(folder, ".git/info/exclude");
        }
        if holds(".gitignore") {
            self.read(folder, ".gitignore");
        }
        self
    }

    /// Like git, passes over a file or a line that makes no sense.
    fn read(&mut self, folder: &Path, name: &str) {
        let Ok(source) = symlint_syntax::read(&folder.join(name)) else { return };
        let mut builder = GitignoreBuilder::new(".");
        for line in source.text.split(['\r', '\n']) {
            _ = builder.add_line(None, line);
        }
        self.0.extend(builder.build().map(|patterns| Arc::new((folder.to_owned(), patterns))));
    }

    pub fn ignore(&self, path: &Path, is_folder: bool) -> bool {
        self.0.iter().rev().find_map(|file| patterns::verdict(&file.1, &file.0, path, is_folder)).unwrap_or(false)
    }
}

/// Reads the `.gitignore` files above named paths, each once.
#[derive(Default)]
pub(super) struct GitignoresAbove(FxHashMap<PathBuf, Gitignores>);

impl GitignoresAbove {
    pub fn of(&mut self, path: &Path) -> Gitignores {
        let Some(folder) = path.parent() else { return Gitignores::default() };
        if let Some(known) = self.0.get(folder) {
            return known.clone();
        }
        let gitignores = self.of(folder).enter(folder, |name| folder.join(name).exists());
        self.0.insert(folder.to_owned(), gitignores.clone());
        gitignores
    }
}
