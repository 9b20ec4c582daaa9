//! What one config file says, checked.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use jsonc_parser::ast::Value;
use oxc_span::Span;
use symlint_rules::{Category, RuleMeta, all_rules};

use super::{
    Level, Settings,
    json::{self, Checked, problem, span},
    keys::{LEVEL_NAMES, LEVELS, OVERRIDE_KEYS, OverrideKey, RULE_PREFIX, TOP_KEYS, TopKey},
};
use crate::{Diagnostic, patterns};

#[derive(Default)]
pub(super) struct ConfigFile {
    pub path: PathBuf,
    /// The folder from which its patterns count.
    pub base: PathBuf,
    pub extends: Vec<(String, Span)>,
    pub categories: Vec<(Category, Level)>,
    pub rules: Vec<RuleSetting>,
    pub overrides: Vec<Override>,
    pub ignore_patterns: Option<Gitignore>,
    pub settings: Settings,
}

pub(super) struct RuleSetting {
    pub rule: &'static RuleMeta,
    pub level: Level,
    /// The options that are on. `None` leaves them as they were.
    pub options: Option<Vec<&'static str>>,
}

#[derive(Default)]
pub(super) struct Override {
    pub files: GlobSet,
    pub exclude_files: GlobSet,
    pub rules: Vec<RuleSetting>,
}

impl ConfigFile {
    pub fn parse(path: &Path, text: &str, base: &Path) -> Checked<Self> {
        let mut file = Self { path: path.to_owned(), base: base.to_owned(), ..Self::default() };
        let Some(root) = json::parse("config", text)? else { return Ok(file) };
        for (key, value) in json::entries(&root, "key", &TOP_KEYS)? {
            match key {
                TopKey::Schema => _ = json::string(value)?,
                TopKey::Extends => {
                    file.extends.extend(json::strings(value)?.iter().map(|&path| (path.value.to_string(), span(path))));
                }
                TopKey::Categories => {
                    let categories = Category::ALL.map(|category| (category.name(), category));
                    for (category, value) in json::entries(value, "category", &categories)? {
                        file.categories.push((category, level(value)?));
                    }
                }
                TopKey::Rules => file.rules = rules(value)?,
                TopKey::Overrides => {
                    file.overrides = json::elements(value)?.iter().map(Override::parse).collect::<Checked<_>>()?;
                }
                TopKey::IgnorePatterns => file.ignore_patterns = Some(ignore_patterns(value)?),
                TopKey::Settings => file.settings = Settings::parse(value, base)?,
            }
        }
        Ok(file)
    }
}

impl Override {
    fn parse(object: &Value<'_>) -> Checked<Self> {
        let mut parsed = Self::default();
        for (key, value) in json::entries(object, "key", &OVERRIDE_KEYS)? {
            match key {
                OverrideKey::Files => parsed.files = globs(value)?,
                OverrideKey::ExcludeFiles => parsed.exclude_files = globs(value)?,
                OverrideKey::Rules => parsed.rules = rules(value)?,
            }
        }
        if parsed.files.is_empty() {
            let help = r#"Say which files it is for, as in `"files": ["*.test.ts"]`."#;
            return Err(problem(span(object), "This override has no `files`").with_help(help).into());
        }
        Ok(parsed)
    }
}

fn level(value: &Value<'_>) -> Checked<Level> {
    match value {
        Value::StringLit(name) => json::look_up("severity", &name.value, span(name), &LEVEL_NAMES),
        Value::NumberLit(number) => {
            let level = number.value.parse().ok().and_then(|number: usize| LEVELS.get(number).copied());
            level.ok_or_else(|| problem(span(number), "A severity's number must be 0, 1 or 2"))
        }
        _ => Err(json::expected(r#"`"off"`, `"warn"` or `"error"`"#, value)),
    }
}

fn rules(object: &Value<'_>) -> Checked<Vec<RuleSetting>> {
    let table: Vec<_> = all_rules().map(|rule| (rule.name, rule)).collect();
    let mut settings = Vec::new();
    for property in json::properties(object)? {
        let name = property.name.as_str();
        let rule = json::look_up("rule", name.strip_prefix(RULE_PREFIX).unwrap_or(name), span(&property.name), &table)?;
        let value = &property.value;
        settings.push(match value.as_array().map_or(std::slice::from_ref(value), |array| &array.elements) {
            [severity] => RuleSetting { rule, level: level(severity)?, options: None },
            [severity, given] => RuleSetting { rule, level: level(severity)?, options: Some(options(rule, given)?) },
            _ => return Err(problem(span(value), "Expected `[severity]` or `[severity, options]`")),
        });
    }
    Ok(settings)
}

fn options(rule: &RuleMeta, object: &Value<'_>) -> Checked<Vec<&'static str>> {
    let table: Vec<_> = rule.options.iter().map(|option| (option.name, option.name)).collect();
    let mut on = Vec::new();
    for (name, value) in json::entries(object, "option", &table)? {
        if json::boolean(value)? {
            on.push(name);
        }
    }
    Ok(on)
}

fn invalid_pattern(place: Span, cause: impl std::fmt::Display) -> Box<Diagnostic> {
    problem(place, format!("Invalid pattern: {cause}"))
}

fn globs(value: &Value<'_>) -> Checked<GlobSet> {
    let mut set = GlobSetBuilder::new();
    for pattern in json::strings(value)? {
        if pattern.value.starts_with('!') {
            let negated = invalid_pattern(span(pattern), "an override's patterns cannot start with `!`");
            return Err(negated.with_help("List what to leave out in `excludeFiles`.").into());
        }
        let anywhere = if pattern.value.trim_end_matches('/').contains('/') { "" } else { "**/" };
        let inside = if pattern.value.ends_with('/') { "**" } else { "" };
        let glob = [anywhere, pattern.value.trim_start_matches("./").trim_start_matches('/'), inside].concat();
        let glob =
            GlobBuilder::new(&glob).literal_separator(true).backslash_escape(true).empty_alternates(true).build();
        set.add(glob.map_err(|error| invalid_pattern(span(pattern), error.kind()))?);
    }
    set.build().map_err(|error| invalid_pattern(span(value), error.kind()))
}

fn ignore_patterns(value: &Value<'_>) -> Checked<Gitignore> {
    let mut builder = GitignoreBuilder::new(".");
    for pattern in json::strings(value)? {
        patterns::add(&mut builder, &pattern.value).map_err(|cause| invalid_pattern(span(pattern), cause))?;
    }
    builder.build().map_err(|error| invalid_pattern(span(value), error))
}
