//! `settings`: facts about the project, from a config file or from a plugin's host.

use jsonc_parser::ast::Value;
use symlint_rules::ActiveRule;

use super::{
    json::{self, Checked},
    keys::{SETTING_KEYS, SettingKey},
};
use crate::{LintOptions, Severity};

#[derive(Clone, Default)]
pub(crate) struct Settings {
    known_symbols: Vec<String>,
    all_rules_in_tests: Option<bool>,
}

impl Settings {
    pub fn parse(object: &Value<'_>) -> Checked<Self> {
        let mut settings = Self::default();
        for (key, value) in json::entries(object, "setting", &SETTING_KEYS)? {
            match key {
                SettingKey::KnownSymbols => {
                    settings.known_symbols.extend(json::strings(value)?.iter().map(|name| name.value.to_string()));
                }
                SettingKey::AllRulesInTests => settings.all_rules_in_tests = Some(json::boolean(value)?),
            }
        }
        Ok(settings)
    }

    #[must_use]
    pub fn overridden_by(mut self, stronger: &Self) -> Self {
        self.known_symbols.extend_from_slice(&stronger.known_symbols);
        self.all_rules_in_tests = stronger.all_rules_in_tests.or(self.all_rules_in_tests);
        self
    }

    pub fn options(&self, rules: impl IntoIterator<Item = (ActiveRule, Severity)>) -> LintOptions {
        LintOptions::new(rules, &self.known_symbols).with_all_rules_in_tests(self.all_rules_in_tests == Some(true))
    }

    /// As a config would say it.
    pub fn to_json(&self) -> serde_json::Value {
        serde_json::json!({ "knownSymbols": self.known_symbols, "allRulesInTests": self.all_rules_in_tests == Some(true) })
    }
}
