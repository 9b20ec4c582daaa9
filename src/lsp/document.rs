//! One text that the client has open, and what to lint it as.

use std::{
    cell::RefCell,
    ffi::OsStr,
    path::{Path, PathBuf},
    sync::Arc,
};

use gen_lsp_types::{LanguageKind, Uri};

use super::{text::Text, uri};
use crate::{
    config::{self, Config},
    paths,
};

pub(super) struct Document {
    pub uri: Uri,
    /// `None` for a file that was read from disk to answer one request.
    pub version: Option<i32>,
    pub text: Text,
    pub kind: Kind,
    /// What it is linted as: its path in the client's spelling, or a stand-in that names its language.
    pub path: PathBuf,
    /// What importers know it by. `None` when it is not a file.
    pub real_path: Option<PathBuf>,
    /// Stays in force while the config is broken.
    pub last_good_config: RefCell<Option<Arc<Config>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Source,
    Config,
    Other,
}

impl Document {
    /// A document that is not a file gets the config and the imports of a file in `home`.
    pub fn new(uri: Uri, version: Option<i32>, language: Option<&LanguageKind>, text: Text, home: &Path) -> Self {
        let file = uri::to_path(&uri);
        let real_path = file.as_deref().map(paths::real);
        let mut path = file.unwrap_or_else(|| home.join("untitled").with_extension(extension_in(&uri)));
        let kind = if config::is_config(&path) {
            Kind::Config
        } else if symlint_syntax::is_source(&path) {
            Kind::Source
        } else if let Some(extension) = language.and_then(extension_of) {
            path.add_extension(extension);
            Kind::Source
        } else {
            Kind::Other
        };
        Self { uri, version, text, kind, path, real_path, last_good_config: RefCell::default() }
    }
}

fn extension_in(uri: &Uri) -> &OsStr {
    let before_query = uri.0.split(['?', '#']).next().unwrap_or_default();
    Path::new(before_query).extension().unwrap_or_default()
}

fn extension_of(language: &LanguageKind) -> Option<&str> {
    match language {
        LanguageKind::JavaScript | LanguageKind::JavaScriptReact => Some("js"),
        LanguageKind::TypeScript => Some("ts"),
        LanguageKind::TypeScriptReact => Some("tsx"),
        LanguageKind::Custom(name) if matches!(&**name, "vue" | "svelte" | "astro") => Some(name),
        _ => None,
    }
}
