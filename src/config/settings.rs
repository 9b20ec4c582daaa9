//! `settings`: facts about the project, from a config file or from a plugin's host.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use jsonc_parser::ast::Value;
use symlint_infer::ImportSettings;
use symlint_rules::ActiveRule;

use super::{
    json::{self, Checked},
    keys::{SETTING_KEYS, SettingKey},
};
use crate::{LintOptions, Severity, paths};

#[derive(Clone, Default)]
pub(crate) struct Settings {
    known_symbols: Vec<String>,
    all_rules_in_tests: Option<bool>,
    /// Weakest first.
    aliases: Vec<Alias>,
    tsconfigs: Option<Vec<PathBuf>>,
}

#[derive(Clone)]
struct Alias {
    name: String,
    targets: Vec<String>,
    folder: PathBuf,
}

impl Settings {
    /// Paths count from `folder`.
    pub fn parse(object: &Value<'_>, folder: &Path) -> Checked<Self> {
        let mut settings = Self::default();
        for (key, value) in json::entries(object, "setting", &SETTING_KEYS)? {
            match key {
                SettingKey::KnownSymbols => {
                    settings.known_symbols.extend(json::strings(value)?.iter().map(|name| name.value.to_string()));
                }
                SettingKey::AllRulesInTests => settings.all_rules_in_tests = Some(json::boolean(value)?),
                SettingKey::Alias => {
                    for property in json::properties(value)? {
                        let targets = json::strings(&property.value)?.iter().map(|it| it.value.to_string()).collect();
                        let name = property.name.as_str().to_owned();
                        if name.is_empty() || name.matches('*').count() > 1 {
                            let cause = "An alias needs a name with at most one `*`";
                            return Err(json::problem(json::span(&property.name), cause));
                        }
                        settings.aliases.push(Alias { name, targets, folder: folder.to_owned() });
                    }
                }
                SettingKey::Tsconfig => {
                    let named =
                        json::strings(value)?.into_iter().map(|it| paths::absolute(folder, Path::new(&*it.value)));
                    let files = named.map(|it| if it.is_dir() { it.join("tsconfig.json") } else { it });
                    settings.tsconfigs = Some(files.map(|it| paths::real(&it)).collect());
                }
            }
        }
        Ok(settings)
    }

    #[must_use]
    pub fn overridden_by(mut self, stronger: &Self) -> Self {
        self.known_symbols.extend_from_slice(&stronger.known_symbols);
        self.all_rules_in_tests = stronger.all_rules_in_tests.or(self.all_rules_in_tests);
        self.aliases.extend_from_slice(&stronger.aliases);
        self.tsconfigs = stronger.tsconfigs.clone().or(self.tsconfigs);
        self
    }

    pub fn options(&self, rules: impl IntoIterator<Item = (ActiveRule, Severity)>) -> LintOptions {
        let mut options = LintOptions::new(rules, &self.known_symbols);
        options.imports = self.imports();
        options.with_all_rules_in_tests(self.all_rules_in_tests == Some(true))
    }

    pub fn imports(&self) -> Arc<ImportSettings> {
        let mut imports = ImportSettings::default();
        self.aliases.iter().for_each(|it| imports.add_alias(&it.name, &it.targets, &it.folder));
        imports.set_tsconfigs(self.tsconfigs.clone().unwrap_or_default());
        Arc::new(imports)
    }

    /// As a config would say it.
    pub fn to_json(&self) -> serde_json::Value {
        let mut json = serde_json::json!({ "knownSymbols": self.known_symbols, "allRulesInTests": self.all_rules_in_tests == Some(true) });
        for Alias { name, targets, .. } in &self.aliases {
            json["alias"][name] = targets.clone().into();
        }
        if let Some(tsconfigs) = &self.tsconfigs {
            json["tsconfig"] = tsconfigs.iter().map(|it| it.to_string_lossy()).collect();
        }
        json
    }
}
