//! All the files that are compiled with a file, and what they add to each other.
//!
//! Listing them parses the project and the declarations that it imports, so this is asked only just before a report.

use std::{
    collections::VecDeque,
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Contributions, Mergeable, Patch, Place, Project,
    ambient::GlobalScope,
    resolve::{
        ImportSettings,
        disk::{folder_of, is_installed, is_typescript},
        memo::Memo,
        triple_slash::Reference,
        tsconfig::FileSet,
    },
};
use crate::{limits::MAX_PROGRAM_FILES, model::Name};

/// By a global scope, a package whose files are added to it, and the settings. One thread makes each.
pub(super) type Programs = Memo<(PathBuf, Option<PathBuf>, Arc<ImportSettings>), Arc<OnceLock<Arc<Additions>>>>;

#[derive(Default)]
pub(crate) struct Additions {
    /// Global declarations and those in `declare module`, by name, each with its file.
    pub declarations: FxHashMap<Name, Vec<(Arc<Path>, Mergeable)>>,
    /// By the name that is written. `None` may be any.
    pub patches: FxHashMap<Option<Name>, Vec<(Arc<Path>, Patch)>>,
}

impl Additions {
    pub fn add(&mut self, file: &Arc<Path>, contributions: &Contributions) {
        for declaration in contributions.declarations.iter().filter(|it| it.place != Place::Exported) {
            self.declarations.entry(declaration.name.clone()).or_default().push((file.clone(), declaration.clone()));
        }
        for patch in &contributions.patches {
            self.patches.entry(patch.name.clone()).or_default().push((file.clone(), patch.clone()));
        }
    }
}

impl Project {
    /// What the program of the file at the real path `file` adds. The standard library is left out.
    pub(crate) fn additions(&self, file: &Path) -> Arc<Additions> {
        let (scope, resolvers) = (self.global_scope(file), self.resolvers());
        // Tests and scripts that a config leaves out are compiled with their neighbours, by some other config.
        let left_out_by = resolvers.governing(file, &self.settings).filter(|it| !it.includes_file);
        let package = left_out_by.map(|it| {
            resolvers.manifests.nearest(folder_of(file)).map_or(it.config.folder().into(), |it| it.folder.clone())
        });
        let make = || {
            let mut sources = scope.sources();
            sources.extend(package.iter().flat_map(|it| FileSet::matching(it, "**/*").list()));
            let roots = sources.iter().map(|it| resolvers.real_path(it, true)).chain(scope.packages().iter().cloned());
            let mut additions = Additions::default();
            self.reachable(roots.collect(), &scope).for_each(|(file, it)| additions.add(&file, &it));
            Arc::new(additions)
        };
        let key = (scope.key().into(), package.clone(), self.settings.clone());
        self.programs().get(&key, Arc::default).get_or_init(make).clone()
    }

    /// Whether `file` is `start`, or is among what that imports, directly or not.
    pub(crate) fn leads_to(&self, start: &Arc<Path>, file: &Path) -> bool {
        self.reachable([start.clone()].into(), &self.global_scope(start)).any(|(it, _)| *it == *file)
    }

    /// An installed package is followed only through its types.
    fn reachable(
        &self,
        mut queue: VecDeque<Arc<Path>>,
        scope: &GlobalScope,
    ) -> impl Iterator<Item = (Arc<Path>, Arc<Contributions>)> {
        let mut seen: FxHashSet<_> = queue.iter().cloned().collect();
        let files = std::iter::from_fn(move || {
            let file = queue.pop_front()?;
            let contributions = self.contributions(&file).unwrap_or_default();
            let imported =
                contributions.imports.iter().filter_map(|(specifier, loader)| self.resolve(&file, specifier, *loader));
            let references = contributions.references.iter().filter(|it| !matches!(it, Reference::Lib(_)));
            let next = imported.chain(references.filter_map(|it| scope.referenced(&file, it)));
            queue.extend(next.filter(|it| (is_typescript(it) || !is_installed(it)) && seen.insert(it.clone())));
            Some((file, contributions))
        });
        files.take(MAX_PROGRAM_FILES)
    }
}
