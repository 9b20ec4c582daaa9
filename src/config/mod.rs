//! `.symlintrc.json`: finding it, and what it says about a file.

mod extends;
mod file;
mod flags;
pub(crate) mod json;
mod keys;
mod names;
mod package;
mod resolved;
#[cfg(test)]
mod schema;
mod settings;

use std::{
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use oxc_span::Span;
use rustc_hash::FxHashMap;

pub(crate) use self::{
    flags::{Flags, Selector},
    keys::{bare_rule_name, default_level, find_rule},
    names::{FILE_NAME, FILE_NAMES, configs_in, is_config, is_misnamed},
    resolved::Config,
    settings::Settings,
};
use crate::{
    Diagnostic, Severity,
    baseline::{self, Baseline, Baselines},
};

/// How a rule's findings are reported. `None` is off.
pub(crate) type Level = Option<Severity>;

/// The spelling that symlint itself writes.
pub(crate) fn level_name(level: Level) -> &'static str {
    match level {
        None => "off",
        Some(Severity::Warning) => "warn",
        Some(Severity::Error) => "error",
    }
}

/// What is wrong with a config file or a baseline.
#[derive(Debug)]
pub(crate) struct ConfigError {
    /// Absolute. It may be a file that the nearest config extends.
    pub path: PathBuf,
    /// What the diagnostic's span refers to.
    pub text: Arc<str>,
    pub diagnostic: Diagnostic,
}

impl ConfigError {
    pub fn new(path: &Path, text: &str, diagnostic: Diagnostic) -> Arc<Self> {
        Arc::new(Self { path: path.to_owned(), text: text.into(), diagnostic })
    }
}

type Loaded = Result<Arc<Config>, Arc<ConfigError>>;

/// Finds the config of each file and remembers it.
pub(crate) struct Configs {
    pub flags: Arc<Flags>,
    pub baselines: Baselines,
    by_folder: Mutex<FxHashMap<PathBuf, Loaded>>,
}

impl Configs {
    pub fn new(flags: Flags) -> Self {
        let flags = Arc::new(flags);
        Self { baselines: Baselines::new(flags.clone()), flags, by_folder: Mutex::default() }
    }

    /// The nearest config above the absolute `path`, or the defaults.
    pub fn for_file(&self, path: &Path) -> Loaded {
        self.for_folder(path.parent().unwrap_or(path))
    }

    /// The config of the files directly in the absolute `folder`.
    pub fn for_folder(&self, folder: &Path) -> Loaded {
        let folder = self.flags.config.as_deref().and_then(Path::parent).unwrap_or(folder);
        if let Some(known) = self.known().get(folder) {
            return known.clone();
        }
        let loaded = self.load(folder);
        self.known().insert(folder.to_owned(), loaded.clone());
        loaded
    }

    /// What holds without a config file.
    pub fn defaults(&self) -> Arc<Config> {
        Arc::new(Config::new(Vec::new(), self.flags.clone(), false))
    }

    /// Forgets every config and baseline, so that changes on disk are seen.
    pub fn clear(&self) {
        self.known().clear();
        self.baselines.clear();
    }

    fn load(&self, folder: &Path) -> Loaded {
        let outer = || folder.parent().map_or_else(|| Ok(self.defaults()), |parent| self.for_folder(parent));
        let here: Vec<_> = configs_in(folder).collect();
        let (path, is_in_ignored_folder) = match (&self.flags.config, &here[..]) {
            (Some(named), _) => (named, false),
            (None, []) => return outer(),
            (None, [only]) => (only, outer().is_ok_and(|outer| outer.ignores_with_parents(folder, true))),
            (None, [.., second]) => {
                let rival = json::problem(Span::default(), format!("This folder also has a `{FILE_NAME}`"));
                return Err(ConfigError::new(second, "", rival.with_help("Merge the two.")));
            }
        };
        Ok(Arc::new(Config::new(extends::load(path)?, self.flags.clone(), is_in_ignored_folder)))
    }

    fn known(&self) -> MutexGuard<'_, FxHashMap<PathBuf, Loaded>> {
        self.by_folder.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What is wrong with `text` as the content of the config or baseline at the absolute `path`.
pub(crate) fn check(path: &Path, text: &str) -> Result<(), Arc<ConfigError>> {
    if path.ends_with(baseline::FILE_NAME) {
        return Baseline::parse(path, text).map(drop).map_err(|it| ConfigError::new(path, text, *it));
    }
    extends::load_text(path, text).map(drop)
}

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn nearest_name<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.chars().take(100).collect::<String>().to_lowercase();
    let likeness = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        // The first forgives slips of the finger, the second words that are missing or out of order.
        strsim::normalized_damerau_levenshtein(&name, &candidate).max(strsim::sorensen_dice(&name, &candidate))
    };
    let scored = candidates.into_iter().map(|candidate| (likeness(candidate), candidate));
    scored.filter(|(score, _)| *score >= 0.45).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, candidate)| candidate)
}

/// What to do about `name` not being one of `valid`.
pub(crate) fn help_for_unknown(name: &str, valid: &[&str]) -> String {
    match (nearest_name(name, valid.iter().copied()), valid) {
        (Some(nearest), _) => format!("Did you mean `{nearest}`?"),
        (None, []) => "Remove it.".to_owned(),
        (None, [only]) => format!("Use `{only}`."),
        (None, [first @ .., last]) if valid.len() <= 10 => format!("Use `{}` or `{last}`.", first.join("`, `")),
        (None, _) => "Run `symlint --rules` for the list.".to_owned(),
    }
}
