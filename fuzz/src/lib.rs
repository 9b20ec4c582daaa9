//! What every fuzz target checks.

use std::{env, fs, path::PathBuf, sync::LazyLock};

use symlint::{LintOptions, Severity, lint};
use symlint_infer::Project;
use symlint_rules::{ActiveRule, all_rules};

static EVERY_RULE: LazyLock<LintOptions> = LazyLock::new(|| {
    let rules = all_rules().map(|rule| ActiveRule { rule, options: rule.options.iter().map(|it| it.name).collect() });
    LintOptions::new(rules.map(|rule| (rule, Severity::Warning)), &[])
});

/// A file that exists, so that an input can import itself as `./input.js`. Its text comes from an overlay.
static MODULE: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = env::temp_dir().join("symlint-fuzz");
    fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join("input.js"), "")).expect("a temporary folder");
    folder.join("input.js")
});

/// Lints `text`, and checks that each label and edit can be cut out of it. libFuzzer sees any panic,
/// also one that `lint` would catch.
pub fn check(extension: &str, text: &str) {
    let project = Project::default();
    project.set_overlay(&MODULE, Some(text.into()));
    for diagnostic in lint(&MODULE.with_extension(extension), text, &EVERY_RULE, &project) {
        let edits = diagnostic.fix.as_ref().map_or(&[][..], |fix| &fix.edits);
        let labels = diagnostic.labels.iter().filter(|label| label.file.is_none());
        for span in labels.map(|label| label.span).chain(edits.iter().map(|edit| edit.span)) {
            assert!(text.get(span.start as usize..span.end as usize).is_some(), "{span:?} in {diagnostic:?}");
        }
        assert!(edits.is_sorted_by(|a, b| a.span.end <= b.span.start), "overlapping edits in {diagnostic:?}");
    }
}
