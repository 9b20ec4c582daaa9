//! What the command line says over every config file.

use std::{
    path::{Path, PathBuf},
    str::FromStr,
};

use ignore::gitignore::Gitignore;
use symlint_rules::{Category, RuleMeta, all_rules};

use super::{Level, help_for_unknown, keys::find_rule};
use crate::patterns;

#[derive(Debug, Default)]
pub(crate) struct Flags {
    /// The absolute path of the one config for every file.
    pub config: Option<PathBuf>,
    /// Later ones win.
    pub levels: Vec<(Selector, Level)>,
    pub reports_unused_directives: bool,
    pub has_no_baseline: bool,
    /// They count from the working directory.
    pub ignore_patterns: Option<Gitignore>,
    pub working_directory: Option<PathBuf>,
}

impl Flags {
    /// Whether `--ignore-pattern` matches `path` itself.
    pub fn ignores_entry(&self, path: &Path, is_folder: bool) -> bool {
        let patterns = self.ignore_patterns.as_ref().zip(self.working_directory.as_ref());
        patterns.and_then(|(it, base)| patterns::verdict(it, base, path, is_folder)) == Some(true)
    }

    /// What the last of `-A`, `-W` and `-D` to speak of `rule` says.
    pub fn level_of(&self, rule: &RuleMeta) -> Option<Level> {
        self.levels.iter().rfind(|(selector, _)| selector.covers(rule)).map(|&(_, level)| level)
    }
}

/// The value of `-A`, `-W` or `-D`.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Selector {
    All,
    Category(Category),
    Rule(&'static RuleMeta),
}

impl Selector {
    fn covers(self, rule: &RuleMeta) -> bool {
        match self {
            Self::All => true,
            Self::Category(category) => rule.category == category,
            Self::Rule(named) => named.name == rule.name,
        }
    }
}

impl FromStr for Selector {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let category = Category::ALL.into_iter().find(|category| category.name() == name).map(Self::Category);
        (name == "all").then_some(Self::All).or(category).or_else(|| find_rule(name).map(Self::Rule)).ok_or_else(|| {
            let groups = Category::ALL.map(Category::name).into_iter().chain(["all"]);
            let valid: Vec<_> = all_rules().map(|rule| rule.name).chain(groups).collect();
            format!("no rule or category has this name. {}", help_for_unknown(name, &valid))
        })
    }
}
