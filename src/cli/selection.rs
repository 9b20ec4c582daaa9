//! Which files the arguments ask for: those named or those that git names, and their importers.

use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

use rustc_hash::FxHashSet;

use super::{
    args::Args,
    git::Repository,
    streams::{notice_each, tell},
};
use crate::{
    config::{self, Configs},
    discovery::{self, Discovery, Found, Importers, Root},
    paths::{self, Names},
};

pub(super) struct Selection<'a> {
    args: &'a Args,
    discovery: Discovery<'a>,
    pub roots: Vec<Root>,
    /// Named paths that do not exist, which count for their importers.
    missing: Vec<PathBuf>,
}

impl<'a> Selection<'a> {
    pub fn new(args: &'a Args, configs: &'a Configs, names: &'a Names) -> Result<Self, String> {
        let discovery = Discovery { configs, names, force_exclude: args.force_exclude };
        let mut selection = Self { args, discovery, roots: Vec::new(), missing: Vec::new() };
        let absolute = |path: &Path| paths::absolute(&names.working_directory, path);
        let is_dash = |path: &PathBuf| path.as_os_str() == "-";
        if let Some(name) = &args.stdin_filename {
            if !args.paths.iter().all(is_dash) {
                return Err("`--stdin-filename` cannot be used with paths".to_owned());
            }
            selection.roots.push(Root { path: absolute(name), is_folder: false });
            return Ok(selection);
        }
        if args.paths.is_empty() {
            selection.roots.push(Root { path: names.working_directory.clone(), is_folder: true });
        }
        let mut others = Vec::new();
        for written in &args.paths {
            let path = absolute(written);
            let (is_folder, is_source) = (path.is_dir(), symlint_syntax::is_source(&path));
            match path.symlink_metadata().map_err(|error| error.kind()) {
                Err(_) if is_dash(written) => return Err("Name standard input with `--stdin-filename`".to_owned()),
                Err(ErrorKind::NotFound) if args.with_importers && is_source => selection.missing.push(path),
                Err(ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                    return Err(format!("`{}` does not exist", written.display()));
                }
                _ if is_folder || is_source => selection.roots.push(Root { path, is_folder }),
                _ => others.push(names.of(&path)),
            }
        }
        notice_each(&others, |files| format!("Skipped {files}: not JavaScript or TypeScript by name"));
        Ok(selection)
    }

    /// Whether the run reads nothing but the named files and their imports.
    pub fn is_only_files(&self) -> bool {
        !self.args.with_importers && !self.is_from_git() && self.roots.iter().all(|root| !root.is_folder)
    }

    /// The folders in which every file is linted.
    pub fn whole_folders(&self) -> Vec<PathBuf> {
        let folders = self.roots.iter().filter(|root| root.is_folder && !self.is_from_git());
        folders.map(|root| root.path.clone()).collect()
    }

    /// The files to lint.
    pub fn find(&self) -> Result<Found, String> {
        let names = self.discovery.names;
        if self.is_from_git() {
            let mut changed = self.ask_git()?;
            changed.retain(|path| symlint_syntax::is_source(path));
            return Ok(self.affected_by(&changed));
        }
        let mut found = self.discovery.find(&self.roots);
        if !self.args.with_importers {
            return Ok(found);
        }
        // A file that is itself excluded can still break its importers.
        let named = self.roots.iter().filter(|root| !root.is_folder).map(|root| &root.path);
        let changed = named.chain(found.files.iter().map(|file| &file.path)).chain(&self.missing);
        let mut project = self.project();
        let importers = Importers::among(&project.files, &self.missing);
        for path in self.missing.iter().filter(|path| !importers.has_any(path)) {
            tell("note", &format!("`{}` does not exist, and nothing imports it", names.of(path)));
        }
        let wanted = importers.of(changed);
        project.keep_files(|index, _| wanted.contains(&index));
        project.files.iter_mut().for_each(|file| file.may_fix = false);
        project.unreadable_folders.clear();
        found = found.merge(project);
        found.sort();
        Ok(found)
    }

    /// Every file that a change on disk could bring into the run.
    pub fn candidates(&self) -> Found {
        let found = self.discovery.find(&self.roots);
        if self.args.with_importers || self.is_from_git() { found.merge(self.project()) } else { found }
    }

    fn is_from_git(&self) -> bool {
        self.args.staged || self.args.changed.is_some()
    }

    fn ask_git(&self) -> Result<Vec<PathBuf>, String> {
        let names = self.discovery.names;
        let repository = Repository::around(&names.working_directory)?;
        if let Some(base) = &self.args.changed {
            return repository.changed_since(base.as_deref());
        }
        let (staged, unstaged) = rayon::join(|| repository.staged(), || repository.unstaged());
        let (staged, unstaged) = (staged?, FxHashSet::from_iter(unstaged?));
        let partly = staged.iter().filter(|path| unstaged.contains(*path) && symlint_syntax::is_source(path));
        let partly: Vec<_> = partly.map(|path| names.of(path)).collect();
        notice_each(&partly, |files| format!("Linted {files} as on disk, with changes that are not staged"));
        Ok(staged)
    }

    /// Within the roots, what `changed` can affect. Outside them, the importers of what changed within.
    fn affected_by(&self, changed: &[PathBuf]) -> Found {
        if changed.is_empty() {
            return Found::default();
        }
        let roots: Vec<_> = self.roots.iter().map(|root| paths::real(&root.path)).collect();
        let is_within = |path: &Path| roots.iter().any(|root| path.starts_with(root));
        let mut project = self.project();
        let deleted: Vec<_> = changed.iter().filter(|path| path.symlink_metadata().is_err()).cloned().collect();
        let importers = Importers::among(&project.files, &deleted);
        let (of_any, of_own) = (importers.of(changed), importers.of(changed.iter().filter(|path| is_within(path))));
        let changed = FxHashSet::from_iter(changed);
        project.keep_files(|index, file| {
            of_own.contains(&index)
                || ((changed.contains(&file.path) || of_any.contains(&index)) && is_within(&file.path))
        });
        project.files.iter_mut().for_each(|file| file.may_fix = changed.contains(&file.path));
        project.unreadable_folders.clear();
        project
    }

    /// What a run over the whole project would lint, and over that of each named path outside it.
    fn project(&self) -> Found {
        let here = &self.discovery.names.working_directory;
        let top = project_around(here);
        let is_reached = !discovery::is_skipped(&here.join("index.js"), top);
        let mut tops = vec![if is_reached { top } else { here }];
        for Root { path, is_folder } in &self.roots {
            if !self.is_from_git() && !tops.iter().any(|top| path.starts_with(top)) {
                tops.push(project_around(path.parent().filter(|_| !is_folder).unwrap_or(path)));
            }
        }
        let roots: Vec<_> = tops.into_iter().map(|top| Root { path: top.to_owned(), is_folder: true }).collect();
        Discovery { force_exclude: false, ..self.discovery }.find(&roots)
    }
}

/// The repository, or else the nearest folder with a config, or else with a `package.json`, or else `folder`.
pub(super) fn project_around(folder: &Path) -> &Path {
    paths::repository_around(folder)
        .or_else(|| folder.ancestors().find(|it| config::configs_in(it).next().is_some()))
        .or_else(|| folder.ancestors().find(|it| it.join("package.json").is_file()))
        .unwrap_or(folder)
}
