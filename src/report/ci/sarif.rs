//! SARIF 2.1.0.

use std::io::{self, Write};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{fingerprint::Fingerprints, repository::Repository};
use crate::{
    Code,
    report::{
        Report,
        entry::{Entry, PlacedFix, PlacedLabel, Region},
    },
};

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// Includes `:`, which in a first segment would end a scheme.
const RESERVED_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub(in crate::report) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut run = Run {
        repository: Repository::named_by("GITHUB_WORKSPACE"),
        fingerprints: Fingerprints::default(),
        codes: Vec::new(),
    };
    let results: Vec<_> = report.entries.iter().map(|entry| run.result(entry)).collect();
    let rules: Vec<_> = run.codes.into_iter().map(descriptor).collect();
    let mut log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "symlint", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "utf16CodeUnits",
            "newlineSequences": ["\r\n", "\n", "\r"],
        }],
    });
    // Moved in, because `json!` would copy them.
    log["runs"][0]["results"] = results.into();
    serde_json::to_writer_pretty(&mut *out, &log)?;
    writeln!(out)
}

struct Run {
    repository: Repository,
    fingerprints: Fingerprints,
    /// Those of the results so far, in the order of `ruleIndex`.
    codes: Vec<Code>,
}

impl Run {
    fn result(&mut self, entry: &Entry) -> Value {
        let place = entry.place();
        let text = entry.help.iter().fold(entry.message.clone(), |message, help| format!("{message}\n{help}"));
        let fingerprint = self.fingerprints.next(entry, &self.repository.path(&place.file));
        let mut result = json!({
            "ruleId": entry.code.to_string(),
            "ruleIndex": self.rule_index(entry.code),
            "level": entry.severity.name(),
            "message": message(&text),
            "locations": [self.location(place)],
            "partialFingerprints": { "symlint/v1": fingerprint },
        });
        if entry.labels.len() > 1 {
            let related = entry.labels.iter().enumerate().skip(1).map(|(id, label)| {
                let mut location = self.location(label);
                location["id"] = id.into();
                location
            });
            result["relatedLocations"] = related.collect();
        }
        if let Some(fix) = &entry.fix {
            result["fixes"] = json!([self.fix(fix, &place.file)]);
        }
        result
    }

    fn rule_index(&mut self, code: Code) -> usize {
        self.codes.iter().position(|known| known.name() == code.name()).unwrap_or_else(|| {
            self.codes.push(code);
            self.codes.len() - 1
        })
    }

    fn location(&self, label: &PlacedLabel) -> Value {
        let physical = json!({ "artifactLocation": self.artifact(&label.file), "region": region(label.region) });
        let mut location = json!({ "physicalLocation": physical });
        if !label.text.is_empty() {
            location["message"] = message(&label.text);
        }
        location
    }

    fn fix(&self, fix: &PlacedFix, file: &str) -> Value {
        let replacement = |(deleted, text): &(Region, String)| {
            let inserted = json!({ "text": text });
            json!({ "deletedRegion": region(*deleted), "insertedContent": inserted })
        };
        let replacements: Value = fix.edits.iter().map(replacement).collect();
        json!({
            "description": message(&fix.title),
            "artifactChanges": [{ "artifactLocation": self.artifact(file), "replacements": replacements }],
            "properties": { "safe": fix.kind == symlint_rules::FixKind::Safe },
        })
    }

    fn artifact(&self, file: &str) -> Value {
        let uri = utf8_percent_encode(&self.repository.path(file), RESERVED_IN_PATH).to_string();
        json!({ "uri": uri, "uriBaseId": "%SRCROOT%" })
    }
}

fn descriptor(code: Code) -> Value {
    let Some(rule) = code.rule() else { return json!({ "id": code.name() }) };
    let page = rule.page();
    json!({
        "id": code.to_string(),
        "shortDescription": { "text": rule.summary },
        "fullDescription": { "text": rule.summary },
        "help": { "text": page, "markdown": page },
        "properties": { "tags": [rule.category.name()] },
    })
}

fn region(Region { start, end }: Region) -> Value {
    json!({
        "startLine": start.line,
        "startColumn": start.utf16_column,
        "endLine": end.line,
        "endColumn": end.utf16_column,
    })
}

/// In a message `{0}` is a placeholder and `[k](1)` a link, and quoted code may look like either.
fn message(text: &str) -> Value {
    let mut text = text.replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
    }
    json!({ "text": text })
}
