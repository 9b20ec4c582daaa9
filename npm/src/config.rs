//! The part of a host's config that concerns one file.

use std::collections::BTreeMap;

use serde::Deserialize;
use symlint::{LintOptions, Severity};
use symlint_rules::{ActiveRule, all_rules};

#[derive(Deserialize)]
struct Config<'a> {
    /// The rules that are on, with options that the host has checked against their schemas.
    #[serde(borrow)]
    rules: BTreeMap<&'a str, BTreeMap<&'a str, bool>>,
    settings: Option<serde_json::Value>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase", expecting = "an object")]
struct Settings {
    known_symbols: Vec<String>,
}

pub fn parse(json: &str) -> Result<LintOptions, String> {
    let config: Config = serde_json::from_str(json).map_err(|error| format!("symlint: invalid options: {error}"))?;
    let settings = config.settings.map_or(Ok(Settings::default()), serde_json::from_value);
    let settings = settings.map_err(|error| format!("symlint: invalid `settings.symlint`: {error}"))?;
    let rules = all_rules().filter_map(|rule| {
        let given = config.rules.get(rule.name)?;
        let options = rule.options.iter().map(|it| it.name).filter(|name| given.get(name) == Some(&true)).collect();
        // The host applies its own severities.
        Some((ActiveRule { rule, options }, Severity::Error))
    });
    Ok(LintOptions::new(rules, &settings.known_symbols).inside_host())
}
