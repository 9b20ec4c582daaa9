//! `tsconfig.json` and `jsconfig.json`.
//!
//! `oxc_resolver` has a reader, but it knows few of the options and gives up on a config whose base is not installed.

mod discover;
mod file_set;
mod load;

use std::path::{Path, PathBuf};

use serde_json::Value;

pub use self::load::TsconfigProblem;
pub(crate) use self::{
    discover::{Governing, Tsconfigs},
    file_set::FileSet,
};
use super::{
    disk::folder_of,
    path_map::{PathMap, strings},
};

/// A config with all that it extends. Every path in it is absolute.
pub(crate) struct Tsconfig {
    pub path: PathBuf,
    pub files: FileSet,
    pub references: Vec<PathBuf>,
    pub paths: PathMap,
    /// `compilerOptions`
    options: Value,
}

impl Tsconfig {
    pub fn folder(&self) -> &Path {
        folder_of(&self.path)
    }

    /// An option that is one of some words, which `tsc` takes in any case.
    pub fn word(&self, option: &str) -> Option<String> {
        self.text(option).map(str::to_ascii_lowercase)
    }

    pub fn is_on(&self, option: &str) -> bool {
        self.options[option] == true
    }

    pub fn text(&self, option: &str) -> Option<&str> {
        self.options[option].as_str()
    }

    pub fn folder_option(&self, option: &str) -> Option<&Path> {
        self.text(option).map(Path::new)
    }

    pub fn list(&self, option: &str) -> Option<Vec<String>> {
        self.options[option].is_array().then(|| strings(&self.options[option]).map(String::from).collect())
    }

    /// `moduleResolution`, where it is given or follows from `module` in every version of TypeScript.
    pub fn module_resolution(&self) -> Option<ModuleResolution> {
        match self.word("moduleResolution").or_else(|| self.word("module"))?.as_str() {
            "bundler" | "preserve" => Some(ModuleResolution::Bundler),
            "node" | "node10" | "commonjs" => Some(ModuleResolution::Node10),
            other => other.starts_with("node").then_some(ModuleResolution::Node16),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ModuleResolution {
    /// Knows nothing of `exports`.
    Node10,
    Node16,
    Bundler,
}
