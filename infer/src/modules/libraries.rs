//! The summaries of the declaration files that make up a global scope.

use std::{
    path::Path,
    sync::{Arc, LazyLock},
};

use super::{Project, summaries::summarise};
use crate::model::Summary;

#[derive(Clone, Copy)]
pub(crate) enum Ambient {
    Standard,
    Project,
    Packages,
}

impl Ambient {
    pub const ALL: [Self; 3] = [Self::Standard, Self::Project, Self::Packages];
}

impl Project {
    pub(crate) fn ambient_summaries(&self, importer: &Path, group: Ambient) -> Vec<Arc<Summary>> {
        let _ = (importer, group);
        Vec::new()
    }
    pub(crate) fn jsx_import_source(&self, _importer: &Path) -> String {
        "react".into()
    }
}

/// What stands in for the standard library where a project has none.
pub(crate) fn core_library() -> &'static [Arc<Summary>] {
    static CORE: LazyLock<Option<Arc<Summary>>> =
        LazyLock::new(|| summarise(&Path::new("core.d.ts").into(), include_str!("../standard/core.d.ts")));
    CORE.as_slice()
}
