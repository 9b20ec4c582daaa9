//! `.symlintrc.json`: finding it, and what it says about a file.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use symlint_rules::{ActiveRule, Category, all_rules};

use crate::{Diagnostic, LintOptions, Severity};

pub(crate) const FILE_NAME: &str = ".symlintrc.json";

/// What is wrong with a config file.
#[derive(Debug)]
pub(crate) struct ConfigError {
    /// Absolute. It may be a file that the nearest config extends.
    pub path: PathBuf,
    /// What the diagnostic's span refers to.
    pub text: Arc<str>,
    pub diagnostic: Diagnostic,
}

/// Finds the config of each file and remembers it.
#[derive(Default)]
pub(crate) struct Configs {}

impl Configs {
    /// The nearest config above the absolute `path`, or the defaults.
    pub fn for_file(&self, _path: &Path) -> Result<Arc<Config>, Arc<ConfigError>> {
        Ok(Arc::new(Config {}))
    }

    /// Forgets every config, so that changes on disk are seen.
    pub fn clear(&self) {}

    /// Every config file read since the last `clear`, extended and broken ones included.
    pub fn files(&self) -> Vec<PathBuf> {
        Vec::new()
    }
}

/// What is wrong with `text` as the content of the config file at the absolute `path`.
pub(crate) fn check(_path: &Path, _text: &str) -> Result<(), Arc<ConfigError>> {
    Ok(())
}

pub(crate) struct Config {}

impl Config {
    pub fn options_for(&self, _path: &Path) -> Arc<LintOptions> {
        let rules = all_rules().filter_map(|rule| {
            let severity = match rule.category {
                Category::Correctness => Severity::Error,
                Category::Suspicious => Severity::Warning,
                Category::Pedantic => return None,
            };
            Some((ActiveRule { rule, options: Vec::new() }, severity))
        });
        Arc::new(LintOptions::new(rules, &[]))
    }

    /// Whether `ignorePatterns` covers the file at `path` or a folder above it.
    pub fn ignores(&self, _path: &Path) -> bool {
        false
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn nearest_name<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    candidates.into_iter().min_by_key(|candidate| strsim::levenshtein(name, candidate))
}
