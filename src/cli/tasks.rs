//! What the command line does instead of linting.

use std::{
    fs::File,
    io::{ErrorKind, Write},
    path::PathBuf,
    sync::Arc,
};

use serde_json::{Value, json};
use symlint_rules::{Category, FixKind, all_rules};

use super::{
    Exit, Failure,
    args::Args,
    streams::{Stream, tell},
};
use crate::{
    config::{self, Config, Configs, FILE_NAME, level_name},
    paths::{self, Names},
};

const INSTALLED_SCHEMA: &str = "./node_modules/symlint/config.schema.json";

pub(super) fn explain(name: &str) -> Result<Exit, Failure> {
    // Reports spell it `symlint(<rule>)`.
    let bare = name.trim_start_matches("symlint").trim_matches(['/', '(', ')']);
    let Some(rule) = all_rules().find(|rule| rule.name == bare) else {
        let valid: Vec<_> = all_rules().map(|rule| rule.name).collect();
        return Err(format!("Unknown rule `{name}`. {}", config::help_for_unknown(bare, &valid)).into());
    };
    Stream::Output.write(|out| out.write_all(rule.page().as_bytes()))?;
    Ok(Exit::Passed)
}

pub(super) fn init(names: &Names) -> Result<Exit, Failure> {
    let mut config = json!({});
    if names.working_directory.join(INSTALLED_SCHEMA).is_file() {
        config["$schema"] = INSTALLED_SCHEMA.into();
    }
    config["categories"] = Category::ALL.iter().map(|&it| (it.name(), level_name(config::default_level(it)))).collect();
    config["rules"] = json!({});
    config["ignorePatterns"] = json!([]);
    let file = File::create_new(names.working_directory.join(FILE_NAME));
    file.and_then(|mut file| file.write_all(format!("{config:#}\n").as_bytes())).map_err(|cause| {
        match cause.kind() {
            ErrorKind::AlreadyExists => format!("`{FILE_NAME}` already exists"),
            _ => format!("`{FILE_NAME}` cannot be written: {cause}"),
        }
    })?;
    tell("note", &format!("Wrote `{FILE_NAME}`"));
    Ok(Exit::Passed)
}

pub(super) fn list_rules(args: &Args, configs: &Configs, names: &Names) -> Result<Exit, Failure> {
    let (config, path) = config_in_question(args, configs, names)?;
    let width = all_rules().map(|rule| rule.name.len()).max().unwrap_or_default();
    Stream::Output.write(|out| {
        for category in Category::ALL {
            writeln!(out, "{}", category.name())?;
            for (active, level) in config.rules_for(&path).filter(|(active, _)| active.rule.category == category) {
                let rule = active.rule;
                let fix = match rule.fixes {
                    [] => "",
                    kinds if kinds.contains(&FixKind::Safe) => "fix",
                    _ => "suggestion",
                };
                writeln!(out, "  {:width$}  {:5}  {fix:10}  {}", rule.name, level_name(level), rule.summary)?;
            }
            writeln!(out)?;
        }
        writeln!(out, "Run `symlint --explain RULE` for a rule's page.")
    })?;
    Ok(Exit::Passed)
}

pub(super) fn print_config(args: &Args, configs: &Configs, names: &Names) -> Result<Exit, Failure> {
    let (config, path) = config_in_question(args, configs, names)?;
    let rules = config.rules_for(&path).map(|(active, level)| {
        let options = active.rule.options.iter().map(|option| (option.name, active.options.contains(&option.name)));
        let setting = match active.rule.options {
            [] => json!(level_name(level)),
            _ => json!([level_name(level), Value::from_iter(options)]),
        };
        (active.rule.name, setting)
    });
    let printed = json!({ "rules": Value::from_iter(rules), "settings": { "knownSymbols": config.known_symbols() } });
    Stream::Output.write(|out| writeln!(out, "{printed:#}"))?;
    Ok(Exit::Passed)
}

/// The one path given, which need not exist, or else the working directory.
fn config_in_question(args: &Args, configs: &Configs, names: &Names) -> Result<(Arc<Config>, PathBuf), Failure> {
    let path = match &args.paths[..] {
        [] => names.working_directory.clone(),
        [path] => paths::absolute(&names.working_directory, path),
        _ => return Err("Name one path at most: each may have a config of its own".to_owned().into()),
    };
    Ok((if path.is_dir() { configs.for_folder(&path) } else { configs.for_file(&path) }?, path))
}
