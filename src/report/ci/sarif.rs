//! SARIF 2.1.0.

use std::{
    io::{self, Write},
    path::Path,
    sync::Arc,
};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{fingerprint::Fingerprints, line_hash, repository::Repository};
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
        line_hashes: Default::default(),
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
    /// The file of the latest result, and the hashes of its lines.
    line_hashes: (Arc<str>, Vec<String>),
}

impl Run {
    fn result(&mut self, entry: &Entry) -> Value {
        let place = entry.place();
        let fingerprint = self.fingerprints.next(entry, &self.repository.path(&place.file));
        let line_hash = self.line_hash(place).unwrap_or(&fingerprint).clone();
        let mut result = json!({
            "ruleId": entry.code.to_string(),
            "ruleIndex": self.rule_index(entry.code),
            "level": entry.severity.name(),
            "message": result_message(entry),
            "locations": [self.location(place)],
            "partialFingerprints": { "primaryLocationLineHash": line_hash, "symlint/v1": fingerprint },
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

    fn line_hash(&mut self, place: &PlacedLabel) -> Option<&String> {
        if self.line_hashes.0 != place.file {
            self.line_hashes = (place.file.clone(), line_hash::of_file(Path::new(&*place.file)));
        }
        self.line_hashes.1.get(place.region.start.line as usize - 1)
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
    let page = code.page();
    json!({
        "id": code.to_string(),
        "name": code.name(),
        "shortDescription": { "text": code.summary() },
        "fullDescription": { "text": code.summary() },
        "help": { "text": page, "markdown": page },
        "properties": { "tags": Vec::from_iter(code.rule().map(|rule| rule.category.name())) },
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

/// GitHub shows a related location only where the message links to it.
fn result_message(entry: &Entry) -> Value {
    let said = entry.help.iter().fold(entry.message.clone(), |message, help| format!("{message}\n{help}"));
    let links = entry.labels.iter().enumerate().skip(1).map(|(id, label)| {
        let text = if label.text.is_empty() { "related code" } else { &label.text };
        format!("\nSee [{}]({id}).", escape(text, true))
    });
    json!({ "text": links.fold(escape(&said, false), |text, link| text + &link) })
}

fn message(text: &str) -> Value {
    json!({ "text": escape(text, false) })
}

/// In a message `{0}` is a placeholder and `[k](1)` a link, and quoted code may look like either.
fn escape(text: &str, is_link_text: bool) -> String {
    let text = text.replace('{', "{{").replace('}', "}}");
    if !is_link_text && !text.contains("](") {
        return text;
    }
    text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]")
}
