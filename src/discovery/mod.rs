//! From the paths on the command line to the files to lint.

mod gitignore;
mod importers;

use std::{
    ffi::OsStr,
    fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use symlint_syntax::is_source;

use self::gitignore::{Gitignores, GitignoresAbove};
pub(crate) use self::importers::Importers;
use crate::{
    config::{self, Config, ConfigError, Configs},
    paths::{self, Names},
};

const SKIPPED_FOLDERS: [&str; 6] = ["node_modules", ".yarn", ".git", ".hg", ".jj", ".svn"];
const MINIFIED_ENDINGS: [&str; 3] = [".min.js", ".min.mjs", ".min.cjs"];
/// Yarn generates `.pnp.cjs` and `.pnp.loader.mjs`.
const GENERATED_START: &str = ".pnp.";

pub(crate) struct Target {
    /// Absolute.
    pub path: PathBuf,
    /// For reports.
    pub name: Arc<str>,
    pub config: Arc<Config>,
    /// False for a file that is linted only as an importer: a hook must not change what is not being committed.
    pub may_fix: bool,
}

#[derive(Default)]
pub(crate) struct Found {
    pub files: Vec<Target>,
    pub unreadable_folders: Vec<(Arc<str>, io::Error)>,
    pub config_errors: Vec<Arc<ConfigError>>,
    /// Files that look like configs and are not read.
    pub misnamed_configs: Vec<PathBuf>,
}

impl Found {
    pub fn merge(mut self, other: Self) -> Self {
        self.files.extend(other.files);
        self.unreadable_folders.extend(other.unreadable_folders);
        self.config_errors.extend(other.config_errors);
        self.misnamed_configs.extend(other.misnamed_configs);
        self
    }

    /// Leaves each thing once, by name. Of two equal files, the first stays.
    pub fn sort(&mut self) {
        self.files.sort_by(|a, b| a.name.cmp(&b.name).then_with(|| a.path.cmp(&b.path)));
        self.files.dedup_by(|a, b| a.name == b.name && a.path == b.path);
        self.config_errors.sort_by(|a, b| a.path.cmp(&b.path));
        self.config_errors.dedup_by(|a, b| a.path == b.path);
        self.misnamed_configs.sort();
        self.misnamed_configs.dedup();
    }

    /// `is_wanted` is given each file with its place.
    pub fn keep_files(&mut self, is_wanted: impl Fn(usize, &Target) -> bool) {
        let files = std::mem::take(&mut self.files).into_iter().enumerate();
        self.files = files.filter(|(index, file)| is_wanted(*index, file)).map(|(_, file)| file).collect();
    }
}

pub(crate) struct Discovery<'a> {
    pub configs: &'a Configs,
    pub names: &'a Names,
    /// Whether named paths are left out like those found in a folder.
    pub force_exclude: bool,
}

/// A path on the command line, made absolute.
pub(crate) struct Root {
    pub path: PathBuf,
    pub is_folder: bool,
}

impl Discovery<'_> {
    /// Each file once, by name.
    pub fn find(&self, roots: &[Root]) -> Found {
        let mut found = Found::default();
        let mut gitignores = GitignoresAbove::default();
        let repository = paths::repository_around(&self.names.working_directory);
        for root in roots {
            if self.force_exclude && self.is_out_of_reach(root, repository, &mut gitignores) {
                continue;
            }
            if root.is_folder {
                found = found.merge(self.walk(&root.path, None, gitignores.of(&root.path)));
                continue;
            }
            match self.configs.for_file(&root.path) {
                Ok(config) => found.files.push(self.target(root.path.clone(), config)),
                Err(error) => found.config_errors.push(error),
            }
        }
        found.misnamed_configs.extend(misnamed_configs_above(roots, repository));
        found.sort();
        let is_read = |path: &Path| found.files.iter().any(|file| file.config.files().any(|read| read == path));
        found.misnamed_configs.retain(|path| self.configs.flags.config.is_none() && !is_read(path));
        found
    }

    /// `outer` is the config of the folder above, when that is known.
    fn walk(&self, folder: &Path, outer: Option<&Arc<Config>>, gitignores: Gitignores) -> Found {
        let mut found = Found::default();
        let entries = match list(folder) {
            Ok(entries) => entries,
            Err(error) => {
                found.unreadable_folders.push((self.names.of(folder), error));
                return found;
            }
        };
        let holds = |name: &str| entries.iter().any(|(path, _)| path.file_name() == Some(OsStr::new(name)));
        let has_config = config::FILE_NAMES.iter().any(|name| holds(name));
        let inherited = outer.filter(|_| !has_config).cloned();
        let config = match inherited.map_or_else(|| self.configs.for_folder(folder), Ok) {
            Ok(config) => config,
            Err(error) => return Found { config_errors: vec![error], ..found },
        };
        let gitignores = gitignores.enter(folder, holds);
        if !has_config {
            found.misnamed_configs.extend(misnamed_configs(&entries));
        }

        let mut folders = Vec::new();
        for (path, kind) in entries {
            // A link to a folder is not followed, so there are no cycles.
            let is_wanted = kind.is_dir() || (is_source(&path) && !(kind.is_symlink() && path.is_dir()));
            if !is_wanted || self.skips(&path, kind.is_dir(), &gitignores) || config.ignores_entry(&path, kind.is_dir())
            {
                continue;
            }
            if kind.is_dir() { folders.push(path) } else { found.files.push(self.target(path, config.clone())) }
        }
        let below = folders.par_iter().map(|folder| self.walk(folder, Some(&config), gitignores.clone()));
        found.merge(below.reduce(Found::default, Found::merge))
    }

    /// Whether a walk from the top of the project would leave `root` out. A repository may lie in any folder.
    fn is_out_of_reach(&self, root: &Root, repository: Option<&Path>, gitignores: &mut GitignoresAbove) -> bool {
        root.path.ancestors().any(|path| {
            let is_folder = root.is_folder || path != root.path;
            let is_inside = repository.is_none_or(|top| !top.starts_with(path));
            self.configs.for_file(path).is_ok_and(|config| config.ignores_entry(path, is_folder))
                || (is_inside && self.skips(path, is_folder, &gitignores.of(path)))
        })
    }

    fn skips(&self, path: &Path, is_folder: bool, gitignores: &Gitignores) -> bool {
        is_foreign(path, is_folder, gitignores) || self.configs.flags.ignores_entry(path, is_folder)
    }

    fn target(&self, path: PathBuf, config: Arc<Config>) -> Target {
        Target { name: self.names.of(&path), path, config, may_fix: true }
    }
}

/// Whether a run over the folder `top` would leave out the file at `path`, whatever its config says.
pub(crate) fn is_skipped(path: &Path, top: &Path) -> bool {
    let mut gitignores = GitignoresAbove::default();
    let mut way = path.ancestors().take_while(|step| !top.starts_with(step));
    way.any(|step| is_foreign(step, step != path, &gitignores.of(step)))
}

/// Whether `path` is installed, generated or otherwise not the project's own source.
fn is_foreign(path: &Path, is_folder: bool, gitignores: &Gitignores) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let is_foreign_by_name = if is_folder {
        SKIPPED_FOLDERS.iter().any(|skipped| name == skipped.as_bytes())
    } else {
        name.starts_with(GENERATED_START.as_bytes())
            || MINIFIED_ENDINGS.iter().any(|ending| name.ends_with(ending.as_bytes()))
    };
    is_foreign_by_name || gitignores.ignore(path, is_folder)
}

fn misnamed_configs(entries: &[(PathBuf, fs::FileType)]) -> impl Iterator<Item = PathBuf> {
    entries.iter().filter(|(path, kind)| !kind.is_dir() && config::is_misnamed(path)).map(|(path, _)| path.clone())
}

/// Looks where a config for `roots` could lie, as far as the first that is one.
fn misnamed_configs_above(roots: &[Root], repository: Option<&Path>) -> Vec<PathBuf> {
    let (mut seen, mut misnamed) = (FxHashSet::default(), Vec::new());
    for root in roots {
        for folder in root.path.ancestors().skip(usize::from(!root.is_folder)) {
            if !seen.insert(folder) || config::configs_in(folder).next().is_some() {
                break;
            }
            misnamed.extend(misnamed_configs(&list(folder).unwrap_or_default()));
            if Some(folder) == repository {
                break;
            }
        }
    }
    misnamed
}

fn list(folder: &Path) -> io::Result<Vec<(PathBuf, fs::FileType)>> {
    fs::read_dir(folder)?.map(|entry| entry.and_then(|entry| Ok((entry.path(), entry.file_type()?)))).collect()
}
