//! The names that a config may hold. The reader and the schema both take them from here.

use symlint_rules::{Category, RuleMeta, all_rules};

use super::Level;
use crate::Severity;

#[derive(Clone, Copy)]
pub(super) enum TopKey {
    Schema,
    Extends,
    Categories,
    Rules,
    Overrides,
    IgnorePatterns,
    Settings,
}

pub(super) const TOP_KEYS: [(&str, TopKey); 7] = [
    ("$schema", TopKey::Schema),
    ("extends", TopKey::Extends),
    ("categories", TopKey::Categories),
    ("rules", TopKey::Rules),
    ("overrides", TopKey::Overrides),
    ("ignorePatterns", TopKey::IgnorePatterns),
    ("settings", TopKey::Settings),
];

#[derive(Clone, Copy)]
pub(super) enum OverrideKey {
    Files,
    ExcludeFiles,
    Rules,
}

pub(super) const OVERRIDE_KEYS: [(&str, OverrideKey); 3] =
    [("files", OverrideKey::Files), ("excludeFiles", OverrideKey::ExcludeFiles), ("rules", OverrideKey::Rules)];

#[derive(Clone, Copy)]
pub(super) enum SettingKey {
    KnownSymbols,
    AllRulesInTests,
    Alias,
    Tsconfig,
}

pub(super) const SETTING_KEYS: [(&str, SettingKey); 4] = [
    ("knownSymbols", SettingKey::KnownSymbols),
    ("allRulesInTests", SettingKey::AllRulesInTests),
    ("alias", SettingKey::Alias),
    ("tsconfig", SettingKey::Tsconfig),
];

pub(super) const LEVEL_NAMES: [(&str, Level); 5] = [
    ("off", None),
    ("allow", None),
    ("warn", Some(Severity::Warning)),
    ("error", Some(Severity::Error)),
    ("deny", Some(Severity::Error)),
];

/// By number.
pub(super) const LEVELS: [Level; 3] = [None, Some(Severity::Warning), Some(Severity::Error)];

/// Rules are spelt with this in ESLint and oxlint, and may be here.
pub(super) const RULE_PREFIX: &str = "symlint/";

/// `no-x` from `symlint/no-x`, or from `symlint(no-x)` as reports print it. `None` for any other spelling.
pub(crate) fn bare_rule_name(name: &str) -> Option<&str> {
    name.strip_prefix(RULE_PREFIX).or_else(|| name.strip_prefix("symlint(")?.strip_suffix(')'))
}

pub(crate) fn find_rule(name: &str) -> Option<&'static RuleMeta> {
    let name = bare_rule_name(name).unwrap_or(name);
    all_rules().find(|rule| rule.name == name)
}

pub(crate) fn default_level(category: Category) -> Level {
    match category {
        Category::Correctness => Some(Severity::Error),
        Category::Suspicious => Some(Severity::Warning),
        Category::Pedantic => None,
    }
}
