//! For the Node addon: what a host linter's config, and through it `.symlintrc.json`, say about one file.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use serde::Deserialize;
use serde_json::Value;
use symlint_rules::{ActiveRule, all_rules};

use crate::{
    Diagnostic, LineIndex, LintOptions, Severity,
    baseline::Baseline,
    config::{ConfigError, Configs, Flags, Settings, json},
    line_index::Unit,
    paths,
};

/// Remembers configs and baselines from one file to the next.
#[derive(Default)]
pub struct Host(Mutex<ByFlags>);

/// By the host's working directory, and the config that it names if any.
type ByFlags = BTreeMap<(PathBuf, Option<PathBuf>), Arc<Configs>>;

/// `Config` in npm/lib/types.d.ts.
#[derive(Deserialize)]
struct Request<'a> {
    /// The rules that are on, with options that the host has checked against their schemas.
    #[serde(borrow)]
    rules: BTreeMap<&'a str, BTreeMap<&'a str, bool>>,
    settings: Option<Value>,
    #[serde(default)]
    cwd: PathBuf,
    file: Option<PathBuf>,
}

/// How to lint one file.
pub struct Setup {
    pub options: LintOptions,
    file: PathBuf,
    baseline: Option<Arc<Baseline>>,
}

impl Host {
    /// `None` when the file at the absolute `path` is ignored.
    pub fn setup(&self, path: &Path, request: &str) -> Result<Option<Setup>, String> {
        let Request { rules, mut settings, cwd, file } =
            serde_json::from_str(request).map_err(|cause| format!("invalid options: {cause}"))?;
        let file = file.unwrap_or_else(|| path.to_owned());
        let configs = match settings.as_mut().and_then(|it| it.as_object_mut()?.remove("config")) {
            None | Some(Value::Bool(false)) => None,
            Some(Value::Bool(true)) => Some(self.configs(&cwd, None)),
            Some(Value::String(named)) => Some(self.configs(&cwd, Some(paths::absolute(&cwd, Path::new(&named))))),
            Some(_) => return Err("invalid `settings.symlint.config`: Expected `true`, `false` or a path".to_owned()),
        };
        let mut settings = settings.map_or(Ok(Settings::default()), |it| parse_settings(&it, &cwd))?;
        let mut allowed: Vec<_> = all_rules().map(|rule| ActiveRule { rule, options: Vec::new() }).collect();
        let mut baseline = None;
        if let Some(configs) = configs {
            let config = configs.for_file(&file).map_err(describe)?;
            if config.ignores(&file) {
                return Ok(None);
            }
            allowed = config.rules_for(&file).filter_map(|(rule, level)| level.map(|_| rule)).collect();
            settings = config.settings.clone().overridden_by(&settings);
            baseline = configs.baselines.for_file(&file).map_err(describe)?;
        }
        let active = allowed.into_iter().filter_map(|ActiveRule { rule, options }| {
            let given = rules.get(rule.name)?;
            let is_on = |name: &&str| given.get(name).copied().unwrap_or_else(|| options.contains(name));
            let options = rule.options.iter().map(|option| option.name).filter(is_on).collect();
            // The host applies its own severities.
            Some((ActiveRule { rule, options }, Severity::Error))
        });
        Ok(Some(Setup { options: settings.options(active), file, baseline }))
    }

    /// Has changes to configs and baselines seen.
    pub fn refresh(&self) {
        self.known().values().for_each(|configs| configs.clear());
    }

    fn configs(&self, cwd: &Path, named: Option<PathBuf>) -> Arc<Configs> {
        let flags = Flags { config: named.clone(), working_directory: Some(cwd.to_owned()), ..Flags::default() };
        self.known().entry((cwd.to_owned(), named)).or_insert_with(|| Arc::new(Configs::new(flags))).clone()
    }

    fn known(&self) -> MutexGuard<'_, ByFlags> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Setup {
    /// Removes from the `diagnostics` of `text` those that the baseline knows.
    pub fn hide_known(&self, text: &str, diagnostics: &mut Vec<Diagnostic>) {
        if let Some(baseline) = &self.baseline {
            baseline.hide(&self.file, text, diagnostics);
        }
    }
}

/// With the reader of config files, so that both take the same settings.
fn parse_settings(value: &Value, folder: &Path) -> Result<Settings, String> {
    let text = value.to_string();
    let parsed = json::parse("value", &text).and_then(|it| it.map(|it| Settings::parse(&it, folder)).transpose());
    parsed.map(Option::unwrap_or_default).map_err(|it| format!("invalid `settings.symlint`: {}", it.sentences()))
}

fn describe(error: Arc<ConfigError>) -> String {
    let (line, column) = LineIndex::new(error.text.clone()).position(error.diagnostic.span().start, Unit::Char);
    format!("{}:{}:{}: {}", error.path.display(), line + 1, column + 1, error.diagnostic.sentences())
}
