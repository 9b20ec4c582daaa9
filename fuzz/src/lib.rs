//! What every fuzz target checks.

use std::{path::Path, sync::LazyLock};

use symlint::{LintOptions, Severity, lint};
use symlint_infer::Project;
use symlint_rules::{ActiveRule, all_rules};

static EVERY_RULE: LazyLock<LintOptions> = LazyLock::new(|| {
    let rules = all_rules().map(|rule| ActiveRule { rule, options: rule.options.iter().map(|it| it.name).collect() });
    LintOptions::new(rules.map(|rule| (rule, Severity::Warning)), &[])
});

/// Lints `text`, and checks that each label and edit can be cut out of it. libFuzzer sees any panic,
/// also one that `lint` would catch.
pub fn check(extension: &str, text: &str) {
    let path = Path::new("/symlint-fuzz/input").with_extension(extension);
    for diagnostic in lint(&path, text, &EVERY_RULE, &Project::default()) {
        let edits = diagnostic.fix.as_ref().map_or(&[][..], |fix| &fix.edits);
        let labels = diagnostic.labels.iter().filter(|label| label.file.is_none());
        for span in labels.map(|label| label.span).chain(edits.iter().map(|edit| edit.span)) {
            assert!(text.get(span.start as usize..span.end as usize).is_some(), "{span:?} in {diagnostic:?}");
        }
        assert!(edits.is_sorted_by(|a, b| a.span.end <= b.span.start), "overlapping edits in {diagnostic:?}");
    }
}
