//! Which files import which, so that a change to one gets those linted that it can break.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use symlint_infer::{Import, Project};

use super::Target;
use crate::{lint::catch_panic, paths};

pub(crate) struct Importers {
    /// By the real path of a file, those that import it.
    of: FxHashMap<Arc<Path>, Vec<Importer>>,
}

struct Importer {
    real_path: Arc<Path>,
    /// Its place among the candidates. A file that is ignored has none, and may still pass exports on.
    candidate: Option<usize>,
    passes_on: bool,
}

impl Importers {
    /// Reads the imports of `candidates`. Those are resolved as if the `deleted` files were still there.
    pub fn among(candidates: &[Target], deleted: &[PathBuf]) -> Self {
        let project = Project::with_deleted(&deleted.iter().map(|path| paths::real(path)).collect::<Vec<_>>());
        let read = |path: &Path, settings_of: usize| {
            let project = project.with_settings(&candidates[settings_of].config.settings.imports());
            catch_panic(|| project.imports_of(path)).unwrap_or_default()
        };
        let files = candidates.par_iter().enumerate().with_max_len(16);
        let mut round: Vec<(Arc<Path>, _, Vec<Import>)> =
            files.map(|(index, file)| (paths::real(&file.path).into(), index, read(&file.path, index))).collect();

        let mut seen: FxHashSet<_> = round.iter().map(|(real_path, ..)| real_path.clone()).collect();
        let mut of = FxHashMap::<_, Vec<_>>::default();
        // Later rounds are of ignored files, each with the candidate that led to it, whose settings hold for it.
        let mut are_candidates = true;
        while !round.is_empty() {
            let mut ignored = Vec::new();
            for (real_path, index, imports) in round {
                for Import { file, is_passed_on } in imports {
                    let is_installed = || file.components().any(|it| it.as_os_str() == "node_modules");
                    if (are_candidates || is_passed_on) && seen.insert(file.clone()) && !is_installed() {
                        ignored.push((file.clone(), index));
                    }
                    let candidate = are_candidates.then_some(index);
                    let importer = Importer { real_path: real_path.clone(), candidate, passes_on: is_passed_on };
                    of.entry(file).or_default().push(importer);
                }
            }
            round = ignored.into_par_iter().map(|(path, index)| (path.clone(), index, read(&path, index))).collect();
            are_candidates = false;
        }
        Self { of }
    }

    pub fn has_any(&self, file: &Path) -> bool {
        self.of.contains_key(&*paths::real(file))
    }

    /// The places of the candidates that import one of `files`, directly or through re-exports.
    pub fn of<'a>(&self, files: impl IntoIterator<Item = &'a PathBuf>) -> FxHashSet<usize> {
        let mut pending: Vec<Arc<Path>> = files.into_iter().map(|file| paths::real(file).into()).collect();
        let (mut followed, mut found) = (FxHashSet::default(), FxHashSet::default());
        while let Some(file) = pending.pop() {
            for importer in self.of.get(&file).into_iter().flatten() {
                found.extend(importer.candidate);
                if importer.passes_on && followed.insert(&importer.real_path) {
                    pending.push(importer.real_path.clone());
                }
            }
        }
        found
    }
}
