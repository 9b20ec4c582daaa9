//! Which config a file is compiled with.

use std::{
    collections::BTreeSet,
    ffi::OsString,
    path::{Path, PathBuf},
    sync::{Arc, Mutex},
};

use rustc_hash::FxHashSet;

use super::{Tsconfig, TsconfigProblem, load::load};
use crate::modules::resolve::{
    disk::{folder_of, is_installed, is_javascript},
    finder::Finder,
    memo::{Memo, lock},
};

#[derive(Clone)]
pub(crate) struct Governing {
    pub config: Arc<Tsconfig>,
    /// Otherwise the config is a guess: a bundler or a test runner often shares its `paths`.
    pub includes_file: bool,
}

#[derive(Default)]
pub(crate) struct Tsconfigs {
    loaded: Memo<OsString, Arc<Tsconfig>>,
    nearest: Memo<OsString, Arc<[Arc<Tsconfig>]>>,
    by_file: Memo<OsString, Option<Governing>>,
    problems: Mutex<BTreeSet<TsconfigProblem>>,
}

impl Tsconfigs {
    /// The first of the `named` configs that has the file, or else the nearest one above the file that does.
    /// When none does, the first that is named, or the nearest.
    pub fn governing(&self, file: &Path, named: &[PathBuf], finder: &Finder) -> Option<Governing> {
        let discovered = || self.by_file.get(file.as_os_str(), || self.discover(file, finder));
        if named.is_empty() || is_installed(file) {
            return discovered();
        }
        let named: Vec<_> = named.iter().map(|it| self.get(it, finder)).collect();
        let guess = || Governing { config: named[0].clone(), includes_file: false };
        let has_file = |it: &Governing| it.includes_file || it.config.files.covers(file);
        self.owner(file, &named, finder).or_else(|| discovered().filter(has_file)).or_else(|| Some(guess()))
    }

    pub fn get(&self, path: &Path, finder: &Finder) -> Arc<Tsconfig> {
        self.loaded.get(path.as_os_str(), || {
            let (config, problems) = load(path, finder);
            lock(&self.problems).extend(problems);
            Arc::new(config)
        })
    }

    /// What was wrong with the configs that have been loaded since the last call.
    pub fn take_problems(&self) -> BTreeSet<TsconfigProblem> {
        std::mem::take(&mut lock(&self.problems))
    }

    /// The configs in the first folder, from this one up, that has any.
    pub fn nearest(&self, folder: &Path, finder: &Finder) -> Arc<[Arc<Tsconfig>]> {
        self.nearest.get(folder.as_os_str(), || {
            let paths = ["tsconfig.json", "jsconfig.json"].map(|name| folder.join(name));
            let found: Arc<[_]> =
                paths.iter().filter(|it| it.symlink_metadata().is_ok()).map(|it| self.get(it, finder)).collect();
            folder.parent().filter(|_| found.is_empty()).map_or(found, |parent| self.nearest(parent, finder))
        })
    }

    fn discover(&self, file: &Path, finder: &Finder) -> Option<Governing> {
        let nearest = (!is_installed(file)).then(|| self.nearest(folder_of(file), finder))?;
        let guess = Governing { config: nearest.first()?.clone(), includes_file: false };
        let above = |configs: &Arc<[Arc<Tsconfig>]>| Some(self.nearest(configs.first()?.folder().parent()?, finder));
        // A config far above that includes everything knows less of a test than the one that leaves it out.
        let knows_aliases = |it: &Governing| !it.config.paths.0.is_empty() || guess.config.paths.0.is_empty();
        let mut outer = std::iter::successors(above(&nearest), above).filter_map(|it| self.owner(file, &it, finder));
        self.owner(file, &nearest, finder).or_else(|| outer.next().filter(knows_aliases)).or(Some(guess))
    }

    /// The one of `configs`, or of those that they refer to, that has the file.
    fn owner(&self, file: &Path, configs: &[Arc<Tsconfig>], finder: &Finder) -> Option<Governing> {
        let (mut queue, mut seen) = (configs.to_vec(), FxHashSet::default());
        let mut next = 0;
        while let Some(config) = queue.get(next).cloned() {
            // A config at the root often includes everything, and leaves the options to a project that it refers to.
            let references = config.references.iter().filter(|&it| seen.insert(it.clone()));
            let (near, far): (Vec<_>, Vec<_>) = references.partition(|it| file.starts_with(folder_of(it)));
            let near: Vec<_> = near.into_iter().map(|it| self.get(it, finder)).collect();
            if let Some(owner) = near.iter().chain([&config]).find(|it| it.files.includes(file)) {
                return Some(Governing { config: owner.clone(), includes_file: true });
            }
            queue.extend(near.into_iter().chain(far.into_iter().map(|it| self.get(it, finder))));
            next += 1;
        }
        let config = queue.into_iter().find(|it| it.files.covers(file))?;
        Some(Governing { config, includes_file: !is_javascript(file) })
    }
}
