//! A view of the project that notes what one question rests on, and can give an import another file.

use std::{
    collections::BTreeSet,
    path::Path,
    sync::{Arc, Mutex},
};

use rustc_hash::FxHashSet;

use super::{Project, resolve::lock};
use crate::model::{Loader, Name, Site};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct ImportOf {
    pub importer: Arc<Path>,
    pub specifier: Name,
    pub loader: Loader,
}

/// An import, and the file that it is taken to name.
#[derive(Clone)]
pub(crate) struct Choice {
    pub import: ImportOf,
    pub file: Arc<Path>,
}

#[derive(Default)]
pub(crate) struct Consulted {
    /// In the order in which they were resolved.
    pub imports: Vec<ImportOf>,
    /// Interfaces, classes and enums.
    pub declarations: FxHashSet<Site>,
}

pub(super) struct Probe {
    choices: Vec<Choice>,
    consulted: Mutex<Consulted>,
}

impl Probe {
    /// The file that has been chosen for an import.
    pub fn import(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<Arc<Path>> {
        let import = ImportOf { importer: importer.into(), specifier: specifier.into(), loader };
        let chosen = self.choices.iter().find(|it| it.import == import).map(|it| it.file.clone());
        lock(&self.consulted).imports.push(import);
        chosen
    }
}

impl Project {
    pub(crate) fn probed(&self, choices: &[Choice]) -> Self {
        let mut project = self.with_settings(&self.settings);
        project.probe = Some(Probe { choices: choices.into(), consulted: Mutex::default() });
        project
    }

    /// Each file, other than the usual one, that some tool could load for an import.
    pub(crate) fn other_candidates(&self, import: &ImportOf) -> BTreeSet<Arc<Path>> {
        self.resolvers().other_candidates(self.request(&import.importer, &import.specifier, import.loader))
    }

    pub(crate) fn note_declaration(&self, site: &Site) {
        if let Some(probe) = &self.probe {
            lock(&probe.consulted).declarations.insert(site.clone());
        }
    }

    pub(crate) fn take_consulted(&self) -> Consulted {
        self.probe.as_ref().map(|it| std::mem::take(&mut *lock(&it.consulted))).unwrap_or_default()
    }
}
