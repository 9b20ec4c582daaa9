//! What the user's config says about imports.

use std::path::{Path, PathBuf};

use oxc_resolver::PathUtil;

use super::path_map::PathMap;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct ImportSettings {
    pub(crate) aliases: PathMap,
    pub(crate) tsconfigs: Vec<PathBuf>,
}

impl ImportSettings {
    /// Adds a bundler's alias, which wins over an earlier one of the same name. Paths count from `folder`.
    ///
    /// `@` stands for itself and for what starts with `@/`. With a `*` the name is a pattern as in `paths`, and
    /// webpack's `vue$` is exact.
    pub fn add_alias(&mut self, name: &str, targets: &[String], folder: &Path) {
        let mut add = |pattern: String, end: &str| {
            let places = targets.iter().flat_map(|target| {
                let target = format!("{}{end}", target.trim_end_matches('/'));
                let path = folder.normalize_with(&target).to_string_lossy().into_owned();
                // `src` may be a folder or a package.
                [Some(path), (!target.starts_with(['.', '/'])).then_some(target)]
            });
            self.aliases.0.insert(0, (pattern, places.flatten().collect()));
        };
        let name = name.trim_end_matches('/');
        match name.strip_suffix('$').filter(|it| !it.is_empty()) {
            Some(exact) => add(exact.to_owned(), ""),
            None if name.contains('*') => add(name.to_owned(), ""),
            None => {
                add(name.to_owned(), "");
                add(format!("{name}/*"), "/*");
            }
        }
    }

    /// Names the tsconfigs that are asked first whether they include a file. Each path is absolute.
    pub fn set_tsconfigs(&mut self, paths: Vec<PathBuf>) {
        self.tsconfigs = paths;
    }
}
