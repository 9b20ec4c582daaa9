//! Finds the file that a specifier names.
//!
//! A TypeScript file or a component sees what `tsc` sees, and JavaScript sees what runs. `search` says where to look
//! and in which order, and `finder` has `oxc_resolver` look there.

mod candidates;
pub(super) mod disk;
mod finder;
mod manifest;
pub(super) mod memo;
mod outputs;
mod packages;
mod path_map;
mod search;
mod settings;
pub(super) mod triple_slash;
pub(super) mod tsconfig;

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

pub(crate) use self::memo::lock;
use self::{
    disk::{RealPaths, folder_of, has_extension},
    finder::{Finder, Target},
    manifest::Manifests,
    memo::Memo,
    search::Search,
    tsconfig::{Governing, Tsconfigs},
};
pub use self::{settings::ImportSettings, tsconfig::TsconfigProblem};
use super::ambient::ScopeFiles;
use crate::model::Loader;

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// A real path.
    pub importer: &'a Path,
    pub specifier: &'a str,
    pub loader: Loader,
    pub settings: &'a ImportSettings,
}

/// All that is known about where files are. It is shared between threads, and dropped when the disk may have changed.
#[derive(Default)]
pub(crate) struct Resolvers {
    finder: Finder,
    pub tsconfigs: Tsconfigs,
    pub manifests: Manifests,
    real_paths: RealPaths,
    pub scopes: Memo<PathBuf, Arc<ScopeFiles>>,
    /// By [`Search::key`].
    targets: Memo<Vec<u8>, Option<Target>>,
}

impl Resolvers {
    pub fn with_deleted(files: &[PathBuf]) -> Self {
        Self { finder: Finder::with_deleted(files), ..Self::default() }
    }

    /// `None` when there is no such thing.
    pub fn target(&self, request: Request<'_>) -> Option<Target> {
        let governing = self.governing(request.importer, request.settings);
        let search = Search::new(self, request, governing.as_ref());
        self.targets.get(&search.key()[..], || search.run())
    }

    pub fn governing(&self, file: &Path, settings: &ImportSettings) -> Option<Governing> {
        self.tsconfigs.governing(file, &settings.tsconfigs, &self.finder)
    }

    pub fn load_tsconfigs(&self, file: &Path, settings: &ImportSettings) {
        settings.tsconfigs.iter().for_each(|it| drop(self.tsconfigs.get(it, &self.finder)));
        if !disk::is_installed(file) {
            self.tsconfigs.nearest(&self.real_paths.folder(folder_of(file)), &self.finder);
        }
    }

    pub fn real_path(&self, file: &Path, may_be_link: bool) -> Arc<Path> {
        self.real_paths.of(file, may_be_link)
    }

    /// Whether Node takes the file for an ES module.
    pub fn is_es_module(&self, file: &Path) -> bool {
        let is_in_module_package = || self.manifests.nearest(folder_of(file)).is_some_and(|it| it.is_module());
        has_extension(file, &[".mjs", ".mts"]) || (!has_extension(file, &[".cjs", ".cts"]) && is_in_module_package())
    }
}
