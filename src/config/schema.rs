//! Generates `config.schema.json` from the keys and the rule registry.

use serde_json::{Map, Value, json};
use symlint_rules::{Category, RuleMeta, all_rules};

use super::{
    keys::{
        LEVEL_NAMES, LEVELS, OVERRIDE_KEYS, OverrideKey, RULE_PREFIX, SETTING_KEYS, SettingKey, TOP_KEYS, TopKey,
        default_level,
    },
    level_name,
};

fn schema() -> Value {
    let head = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "symlint configuration",
        "allowComments": true,
        "allowTrailingCommas": true,
    });
    let names = LEVEL_NAMES.iter().map(|(name, _)| json!(name));
    let severities: Vec<_> = names.chain((0..LEVELS.len()).map(Value::from)).collect();
    let mut definitions = json!({
        "severity": { "enum": severities },
        "strings": { "type": ["array", "string"], "items": { "type": "string" } },
        "rules": rules(),
    });
    for rule in all_rules() {
        definitions[rule.name] = rule_setting(rule);
    }
    let body = object(TOP_KEYS.map(|(name, key)| (name, top_level(key))));
    merge(merge(head, body), json!({ "definitions": definitions }))
}

fn top_level(key: TopKey) -> Value {
    match key {
        TopKey::Schema => json!({ "description": "Where editors find this schema.", "type": "string" }),
        TopKey::Extends => described(
            "Configs to start from, as paths from this one's folder or as packages. Later ones win.",
            "strings",
        ),
        TopKey::Categories => {
            let category = |category: Category| {
                let default = json!({ "default": level_name(default_level(category)) });
                (category.name(), merge(described(&format!("Every {} rule.", category.name()), "severity"), default))
            };
            merge(json!({ "description": "Severities of whole categories." }), object(Category::ALL.map(category)))
        }
        TopKey::Rules => described("Severities and options of single rules. They win over `categories`.", "rules"),
        TopKey::Overrides => {
            let item = object(OVERRIDE_KEYS.map(|(name, key)| (name, in_override(key))));
            json!({
                "description": "Rules for some files only. Later ones win.",
                "type": "array",
                "items": merge(item, json!({ "required": ["files"] })),
            })
        }
        TopKey::IgnorePatterns => {
            described("Files and folders to leave out, in the syntax of `.gitignore`.", "strings")
        }
        TopKey::Settings => {
            let settings = SETTING_KEYS.map(|(name, key)| (name, setting(key)));
            merge(json!({ "description": "Facts about the project." }), object(settings))
        }
    }
}

fn setting(key: SettingKey) -> Value {
    match key {
        SettingKey::KnownSymbols => {
            described("Properties of `Symbol` that exist at run time besides the standard ones.", "strings")
        }
        SettingKey::Alias => json!({
            "description": "A bundler's aliases: for each start of an import, a path from the config's folder or a package.",
            "type": "object",
            "additionalProperties": described("What is tried in its place, in order.", "strings"),
        }),
        SettingKey::Tsconfig => described(
            "Paths of tsconfigs that are asked before the nearest one whether they include a file.",
            "strings",
        ),
        SettingKey::AllRulesInTests => json!({
            "description": "Run every rule in tests and fixtures, and not only those that are mistakes there too.",
            "type": "boolean",
            "default": false,
        }),
    }
}

fn in_override(key: OverrideKey) -> Value {
    match key {
        OverrideKey::Files => {
            described("Globs from the config's folder. One without `/` matches at any depth.", "strings")
        }
        OverrideKey::ExcludeFiles => described("Globs of files that the override is not for.", "strings"),
        OverrideKey::Rules => described("Severities and options for these files.", "rules"),
    }
}

/// Editors offer the plain names, and accept the prefixed ones.
fn rules() -> Value {
    let prefixed: Map<_, _> =
        all_rules().map(|it| (format!("^{RULE_PREFIX}{}$", it.name), reference(it.name))).collect();
    merge(object(all_rules().map(|rule| (rule.name, reference(rule.name)))), json!({ "patternProperties": prefixed }))
}

fn rule_setting(rule: &RuleMeta) -> Value {
    let options = rule
        .options
        .iter()
        .map(|option| (option.name, json!({ "description": option.description, "type": "boolean", "default": false })));
    json!({
        "description": format!("{} ({})", rule.summary, rule.category.name()),
        "anyOf": [
            reference("severity"),
            { "type": "array", "items": [reference("severity"), object(options)], "minItems": 1, "maxItems": 2 },
        ],
    })
}

fn object(properties: impl IntoIterator<Item = (&'static str, Value)>) -> Value {
    json!({ "type": "object", "properties": Value::from_iter(properties), "additionalProperties": false })
}

fn reference(definition: &str) -> Value {
    json!({ "$ref": format!("#/definitions/{definition}") })
}

/// In draft 7 nothing beside a `$ref` counts.
fn described(description: &str, definition: &str) -> Value {
    json!({ "description": description, "allOf": [reference(definition)] })
}

fn merge(first: Value, second: Value) -> Value {
    [first, second].iter().filter_map(Value::as_object).flat_map(Map::clone).collect()
}

#[test]
fn the_published_schema_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/config.schema.json");
    let generated = format!("{:#}\n", schema());
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        std::fs::write(path, &generated).unwrap();
    }
    let published = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(published == generated, "config.schema.json is stale: run the tests with UPDATE_GENERATED=1");
}
