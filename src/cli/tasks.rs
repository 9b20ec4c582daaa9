//! What the command line does instead of linting.

use std::{io::ErrorKind, path::PathBuf, sync::Arc};

use serde_json::{Value, json};
use symlint_rules::{Category, FixKind, all_rules};

use super::{
    Exit, Failure,
    args::Args,
    streams::{Stream, tell},
};
use crate::{
    Code, atomic,
    config::{self, Config, Configs, FILE_NAME, level_name},
    paths::{self, Names},
};

const INSTALLED_SCHEMA: &str = "node_modules/symlint/config.schema.json";

pub(super) fn explain(name: &str) -> Result<Exit, Failure> {
    let bare = config::bare_rule_name(name).unwrap_or(name);
    let Some(code) = Code::all().find(|code| code.name() == bare) else {
        let valid: Vec<_> = Code::all().map(Code::name).collect();
        return Err(format!("Unknown rule `{name}`. {}", config::help_for_unknown(bare, &valid)).into());
    };
    Stream::Output.write(|out| out.write_all(code.page().as_bytes()))?;
    Ok(Exit::Passed)
}

pub(super) fn init(names: &Names) -> Result<Exit, Failure> {
    let folder = &names.working_directory;
    if let Some(existing) = config::configs_in(folder).next() {
        return Err(format!("`{}` already exists", names.of(&existing)).into());
    }
    let mut config = json!({});
    // A package of a workspace has its tools installed further up.
    if let Some(ups) = folder.ancestors().position(|it| it.join(INSTALLED_SCHEMA).is_file()) {
        let way = if ups == 0 { "./".to_owned() } else { "../".repeat(ups) };
        config["$schema"] = (way + INSTALLED_SCHEMA).into();
    }
    config["categories"] = Category::ALL.iter().map(|&it| (it.name(), level_name(config::default_level(it)))).collect();
    config["rules"] = json!({});
    config["ignorePatterns"] = json!([]);
    atomic::create(&folder.join(FILE_NAME), format!("{config:#}\n").as_bytes()).map_err(|cause| {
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
    let printed = json!({ "rules": Value::from_iter(rules), "settings": config.settings.to_json() });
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
