//! `.symlint-baseline.json`: findings that are known, and no longer reported.
//!
//! ESLint's bulk suppressions count findings by file and rule, so they cannot say which one is new. Here a finding is
//! also known by the text of its line, which moving, indenting and rewording a message leave alone.

mod file;
mod store;

use std::{collections::BTreeMap, path::Path};

use rustc_hash::FxHashMap;

pub(crate) use self::{file::Baseline, store::Baselines};
use crate::{Code, Diagnostic, LineIndex, report::counted};

pub(crate) const FILE_NAME: &str = ".symlint-baseline.json";

/// Of a line with more bytes than this, as many from the finding's start are quoted. Part of the file's format.
const MAX_QUOTE_BYTES: usize = 200;

/// The known findings of one file: by rule, a quote for each.
pub(crate) type Known = BTreeMap<String, Vec<String>>;

/// The code that identifies a finding at `offset`.
pub(crate) fn quote(lines: &LineIndex, offset: u32) -> String {
    let (text, line) = (lines.text(), lines.line_range(lines.line(offset)));
    let mut code = text[line.clone()].trim();
    if code.len() > MAX_QUOTE_BYTES {
        let rest = &text[text.floor_char_boundary(offset as usize).min(line.end)..line.end];
        code = &rest[..rest.floor_char_boundary(MAX_QUOTE_BYTES)];
    }
    code.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The known findings of one file that have not been met yet. Each hides one finding.
pub(crate) struct Unmet<'a>(FxHashMap<(&'a str, String), usize>);

impl<'a> Unmet<'a> {
    pub fn new(known: &'a Known) -> Self {
        let mut counts = FxHashMap::default();
        for (rule, quotes) in known {
            quotes.iter().for_each(|quote| *counts.entry((&**rule, without_spaces(quote))).or_default() += 1);
        }
        Self(counts)
    }

    /// Whether the finding is a known one.
    pub fn meet(&mut self, code: Code, quote: &str) -> bool {
        let count = code.rule().and_then(|rule| self.0.get_mut(&(rule.name, without_spaces(quote))));
        count.filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    }

    /// How many are left, of the rules that `counts`.
    pub fn count(&self, counts: impl Fn(&str) -> bool) -> usize {
        self.0.iter().filter(|((rule, _), _)| counts(rule)).map(|(_, count)| count).sum()
    }
}

fn without_spaces(quote: &str) -> String {
    quote.split_whitespace().collect()
}

impl Baseline {
    /// Removes the known findings from the `diagnostics` of `text`, the content of the file at `path`.
    pub fn hide(&self, path: &Path, text: &str, diagnostics: &mut Vec<Diagnostic>) {
        let Some(known) = self.of(path).filter(|_| !diagnostics.is_empty()) else { return };
        let (mut unmet, lines) = (Unmet::new(known), LineIndex::new(text));
        diagnostics.retain(|it| !unmet.meet(it.code, &quote(&lines, it.span().start)));
    }
}

/// What the baselines did to a run.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub hidden: usize,
    /// Known findings that are gone.
    pub stale: usize,
}

impl Tally {
    pub fn sentences(&self) -> impl Iterator<Item = String> {
        let Self { hidden, stale } = *self;
        let hides = format!("The baseline hides {}, which `--no-baseline` shows.", counted(hidden, "problem"));
        let has = format!("The baseline has {}, which `--write-baseline` removes.", counted(stale, "stale finding"));
        [(hidden, hides), (stale, has)].into_iter().filter(|(count, _)| *count > 0).map(|(_, sentence)| sentence)
    }
}
