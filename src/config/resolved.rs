//! What a config, those it extends and the flags together say about a file.

use std::{
    path::Path,
    sync::{Arc, OnceLock},
};

use symlint_rules::{ActiveRule, RuleMeta, all_rules};

use super::{
    Flags, Level, Settings,
    file::{ConfigFile, Override},
    keys::default_level,
};
use crate::{LintOptions, paths, patterns};

pub(crate) struct Config {
    /// Weakest first.
    layers: Vec<ConfigFile>,
    /// Of all the layers together.
    pub settings: Settings,
    flags: Arc<Flags>,
    /// The config further up ignores this one's folder, so a run from there never gets here.
    is_in_ignored_folder: bool,
    without_overrides: OnceLock<Arc<LintOptions>>,
}

impl Config {
    pub(super) fn new(layers: Vec<ConfigFile>, flags: Arc<Flags>, is_in_ignored_folder: bool) -> Self {
        let settings = layers.iter().fold(Settings::default(), |weaker, layer| weaker.overridden_by(&layer.settings));
        Self { layers, settings, flags, is_in_ignored_folder, without_overrides: OnceLock::new() }
    }

    /// The file that it was read from. The defaults have none.
    pub fn path(&self) -> Option<&Path> {
        self.layers.last().map(|layer| &*layer.path)
    }

    /// Its own file and those that it extends.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.layers.iter().map(|layer| &*layer.path)
    }

    pub fn options_for(&self, path: &Path) -> Arc<LintOptions> {
        let build = || {
            let on = self.rules_for(path).filter_map(|(rule, level)| Some((rule, level?)));
            let mut options = self.settings.options(on);
            options.reports_unused_directives = self.flags.reports_unused_directives;
            Arc::new(options)
        };
        if self.overrides_for(path).next().is_some() {
            build()
        } else {
            self.without_overrides.get_or_init(build).clone()
        }
    }

    /// Every rule, on or off.
    pub fn rules_for(&self, path: &Path) -> impl Iterator<Item = (ActiveRule, Level)> {
        let overrides: Vec<_> = self.overrides_for(path).collect();
        all_rules().map(move |rule| self.resolve(rule, &overrides))
    }

    /// Whether `ignorePatterns` or `--ignore-pattern` covers the file at `path` or a folder above it.
    pub fn ignores(&self, path: &Path) -> bool {
        self.ignores_with_parents(path, false) || path.ancestors().any(|it| self.flags.ignores_entry(it, it != path))
    }

    pub fn ignores_with_parents(&self, path: &Path, is_folder: bool) -> bool {
        self.is_in_ignored_folder
            || self.ignores_entry(path, is_folder)
            || path.ancestors().skip(1).any(|folder| self.ignores_entry(folder, true))
    }

    /// Whether `ignorePatterns` matches `path` itself.
    pub fn ignores_entry(&self, path: &Path, is_folder: bool) -> bool {
        let verdict =
            |layer: &ConfigFile| patterns::verdict(layer.ignore_patterns.as_ref()?, &layer.base, path, is_folder);
        self.layers.iter().rev().find_map(verdict).unwrap_or(false)
    }

    fn overrides_for(&self, path: &Path) -> impl Iterator<Item = &Override> {
        self.layers.iter().filter(|layer| !layer.overrides.is_empty()).flat_map(move |layer| {
            let below = paths::relative(&layer.base, path);
            layer.overrides.iter().filter(move |it| it.files.is_match(&below) && !it.exclude_files.is_match(&below))
        })
    }

    fn resolve(&self, rule: &'static RuleMeta, overrides: &[&Override]) -> (ActiveRule, Level) {
        let mut categories = self.layers.iter().flat_map(|layer| &layer.categories);
        let by_category = categories.rfind(|(category, _)| *category == rule.category);
        let mut level = by_category.map_or(default_level(rule.category), |&(_, level)| level);
        let mut options = &Vec::new();
        let settings =
            self.layers.iter().flat_map(|layer| &layer.rules).chain(overrides.iter().flat_map(|it| &it.rules));
        for setting in settings.filter(|setting| setting.rule.name == rule.name) {
            level = setting.level;
            options = setting.options.as_ref().unwrap_or(options);
        }
        (ActiveRule { rule, options: options.clone() }, self.flags.level_of(rule).unwrap_or(level))
    }
}
