//! Applies the fixes of one text until none is left.

use std::{collections::BTreeMap, path::Path};

use oxc_span::Span;
use symlint_infer::Project;
use symlint_rules::{Edit, FixKind};

use crate::{
    Code, Diagnostic, LintOptions,
    lint::{catch_panic, lint},
};

/// Each pass applies every fix that overlaps no other, so real code needs two or three.
pub(crate) const MAX_PASSES: usize = 50;

#[derive(Debug)]
pub(crate) struct Fixed {
    /// `None` when nothing changed.
    pub text: Option<String>,
    pub applied: usize,
    /// What is left to report in the new text, with a warning for each fix that was dropped.
    pub diagnostics: Vec<Diagnostic>,
}

/// Fixes `text` to a fixed point. `up_to` is `Safe` for safe fixes alone and `Suggestion` for both kinds.
pub(crate) fn fix(path: &Path, text: &str, options: &LintOptions, project: &Project, up_to: FixKind) -> Fixed {
    let lint = |latest: &str| lint(path, latest, options, project);
    let parses = |text: &str| symlint_syntax::parse(path, text, |_| {}).is_ok();
    catch_panic(|| fix_with(text, up_to, &lint, &parses)).unwrap_or_else(|internal| Fixed::unchanged(vec![*internal]))
}

impl Fixed {
    pub fn unchanged(diagnostics: Vec<Diagnostic>) -> Self {
        Self { text: None, applied: 0, diagnostics }
    }
}

fn fix_with(
    original: &str,
    up_to: FixKind,
    lint: &dyn Fn(&str) -> Vec<Diagnostic>,
    parses: &dyn Fn(&str) -> bool,
) -> Fixed {
    let mut fixed = Fixed::unchanged(Vec::new());
    for _ in 0..MAX_PASSES {
        let text = fixed.text.as_deref().unwrap_or(original);
        fixed.diagnostics = lint(text);
        if fixed.diagnostics.iter().any(|diagnostic| matches!(diagnostic.code, Code::Internal)) {
            return Fixed::unchanged(fixed.diagnostics);
        }
        let mut pass = Pass { text, parses, edits: BTreeMap::new(), applied: 0, dropped: Vec::new() };
        let fixable: Vec<_> = fixed.diagnostics.iter().filter(|diagnostic| is_fixable(diagnostic, up_to)).collect();
        pass.take(&fixable);
        if pass.applied == 0 {
            let dropped = pass.dropped;
            drop_fixes(&mut fixed.diagnostics, &dropped);
            return fixed;
        }
        fixed.applied += pass.applied;
        fixed.text = Some(pass.result());
    }
    let mut diagnostics = lint(original);
    diagnostics.insert(0, declined("the fixes do not settle"));
    Fixed::unchanged(diagnostics)
}

pub(crate) fn is_fixable(diagnostic: &Diagnostic, up_to: FixKind) -> bool {
    diagnostic.fix.as_ref().is_some_and(|fix| fix.kind == FixKind::Safe || up_to == FixKind::Suggestion)
}

/// Says why a whole file was left as it is.
pub(crate) fn declined(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::warning(Code::FixDeclined, format!("The file was not fixed: {cause}"), Span::default())
}

fn drop_fixes(diagnostics: &mut Vec<Diagnostic>, dropped: &[(Code, Span)]) {
    diagnostics.extend(dropped.iter().map(|&(code, span)| {
        let message = format!("The fix of `{}` was dropped: it would leave the file unparsable", code.name());
        Diagnostic::warning(Code::FixDeclined, message, span).with_help("Make the change by hand.")
    }));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
}

/// The fixes that can be applied to one text together.
struct Pass<'a> {
    text: &'a str,
    parses: &'a dyn Fn(&str) -> bool,
    /// By start and end.
    edits: BTreeMap<(u32, u32), &'a Edit>,
    applied: usize,
    dropped: Vec<(Code, Span)>,
}

impl<'a> Pass<'a> {
    /// Takes the fixes of `batch` that overlap no earlier one. If the result does not parse, halves the
    /// batch to find the culprits, so that one bad fix costs the others nothing.
    fn take(&mut self, batch: &[&'a Diagnostic]) {
        let mut taken = Vec::new();
        for fix in batch.iter().filter_map(|diagnostic| diagnostic.fix.as_ref()) {
            // A fix that changes nothing would come back in every pass, and cost the file all its fixes.
            let changes_text = fix.edits.iter().any(|edit| edit.span.source_text(self.text) != edit.text);
            if changes_text && !fix.edits.iter().any(|edit| self.touches(edit.span)) {
                self.edits.extend(fix.edits.iter().map(|edit| ((edit.span.start, edit.span.end), edit)));
                taken.push(fix);
            }
        }
        if taken.is_empty() || (self.parses)(&self.result()) {
            self.applied += taken.len();
            return;
        }
        for edit in taken.iter().flat_map(|fix| &fix.edits) {
            self.edits.remove(&(edit.span.start, edit.span.end));
        }
        if let [culprit] = batch {
            self.dropped.push((culprit.code, culprit.span()));
        } else {
            let (first, second) = batch.split_at(batch.len() / 2);
            self.take(first);
            self.take(second);
        }
    }

    /// Edits that merely meet also conflict: two insertions at one place may be the same repair twice.
    fn touches(&self, span: Span) -> bool {
        self.edits.range(..=(span.end, u32::MAX)).next_back().is_some_and(|(&(_, end), _)| end >= span.start)
    }

    fn result(&self) -> String {
        let mut result = String::with_capacity(self.text.len());
        let mut copied = 0;
        for edit in self.edits.values() {
            result.push_str(&self.text[copied..edit.span.start as usize]);
            result.push_str(&edit.text);
            copied = edit.span.end as usize;
        }
        result + &self.text[copied..]
    }
}

#[cfg(test)]
mod tests {
    use symlint_rules::Fix;

    use super::*;

    /// Fixes with rules that each replace one string by another, in a language that forbids `!`.
    fn fix_by(text: &str, replacements: &[(&str, &str)]) -> Fixed {
        let lint = |text: &str| {
            let places = replacements.iter().flat_map(|&(from, to)| text.match_indices(from).map(move |it| (it, to)));
            let finding = |((start, from), to): ((usize, &str), &str)| {
                let span = Span::sized(start as u32, from.len() as u32);
                let fix =
                    Fix { kind: FixKind::Safe, title: String::new(), edits: vec![Edit { span, text: to.into() }] };
                Diagnostic { fix: Some(fix), ..Diagnostic::error(Code::Syntax, from, span) }
            };
            places.map(finding).collect()
        };
        fix_with(text, FixKind::Safe, &lint, &|text| !text.contains('!'))
    }

    fn declined_at(fixed: &Fixed) -> Vec<u32> {
        fixed.diagnostics.iter().filter(|it| matches!(it.code, Code::FixDeclined)).map(|it| it.span().start).collect()
    }

    #[test]
    fn overlapping_and_follow_up_fixes_wait_for_a_later_pass() {
        let fixed = fix_by("abc", &[("ab", "xb"), ("bc", "by"), ("x", "z")]);
        assert_eq!((fixed.text.as_deref(), fixed.applied, fixed.diagnostics.len()), (Some("zby"), 3, 0));
    }

    #[test]
    fn a_fix_that_breaks_the_file_is_dropped_and_the_others_apply() {
        let fixed = fix_by("a b a a", &[("a", "xx"), ("b", "!")]);
        assert_eq!((fixed.text.as_deref(), declined_at(&fixed)), (Some("xx b xx xx"), vec![3]));
    }

    #[test]
    fn a_fix_that_changes_nothing_does_not_hold_up_the_others() {
        let fixed = fix_by("a b", &[("a", "a"), ("b", "c")]);
        assert_eq!((fixed.text.as_deref(), fixed.applied), (Some("a c"), 1));
    }

    #[test]
    fn fixes_that_undo_each_other_change_nothing() {
        let fixed = fix_by("a", &[("a", "b"), ("b", "a")]);
        assert_eq!((fixed.text.as_deref(), declined_at(&fixed)), (None, vec![0]));
    }
}
