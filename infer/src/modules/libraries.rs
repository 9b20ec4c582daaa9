//! The summaries of the declaration files that make up a global scope.

use std::{
    path::Path,
    sync::{Arc, LazyLock},
};

use super::{Project, summaries::summarise};
use crate::model::Summary;

/// The groups are read one at a time, so that a question about an array does not pay for the DOM.
#[derive(Clone, Copy)]
pub(crate) enum Ambient {
    Language,
    Platform,
    Project,
    Packages,
}

impl Ambient {
    pub const ALL: [Self; 4] = [Self::Language, Self::Platform, Self::Project, Self::Packages];
}

impl Project {
    pub(crate) fn ambient_summaries(&self, file: &Path, group: Ambient) -> Vec<Arc<Summary>> {
        let scope = self.global_scope(file);
        let is_language =
            |it: &&Arc<Path>| it.file_name().is_some_and(|it| it.as_encoded_bytes().starts_with(b"lib.es"));
        let files: Vec<_> = match group {
            Ambient::Language => scope.standard().iter().filter(is_language).collect(),
            Ambient::Platform => scope.standard().iter().filter(|it| !is_language(it)).collect(),
            Ambient::Project => scope.own().iter().collect(),
            Ambient::Packages => scope.packages().iter().collect(),
        };
        files.into_iter().filter_map(|it| self.summary(it)).collect()
    }
}

/// What stands in for the standard library where a project has none.
pub(crate) fn core_library() -> &'static [Arc<Summary>] {
    static CORE: LazyLock<Option<Arc<Summary>>> =
        LazyLock::new(|| summarise(&Path::new("core.d.ts").into(), include_str!("../standard/core.d.ts")));
    CORE.as_slice()
}
