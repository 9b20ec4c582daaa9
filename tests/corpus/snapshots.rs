//! What people read: the messages and the fixes for one file of each rule. Review with `cargo insta review`.

use symlint_rules::{RuleMeta, all_rules};

use crate::support::{corpus, only, symlint};

const SAMPLES: [(&str, &str); 26] = [
    ("no-collection-brackets", "collections.js"),
    ("no-comma-key", "indexes.js"),
    ("no-dropped-symbol", "dropped.ts"),
    ("no-duplicate-computed-key", "duplicates.js"),
    ("no-excess-computed-key", "targets.ts"),
    ("no-invalid-symbol-protocol", "protocols.js"),
    ("no-lookalike-symbol", "lookalike.js"),
    ("no-missing-key-brackets", "brackets.js"),
    ("no-mistyped-computed-value", "values.ts"),
    ("no-object-key", "objects.js"),
    ("no-overlooked-symbol", "optional.ts"),
    ("no-private-patch-mark", "patches.js"),
    ("no-prototype-key", "writes.js"),
    ("no-registered-weak-key", "weak.js"),
    ("no-shadowed-symbol", "shadowed.ts"),
    ("no-split-registry-symbol", "split.ts"),
    ("no-symbol-alias", "alias.ts"),
    ("no-symbol-cast", "cast.ts"),
    ("no-symbol-coercion", "coercion.js"),
    ("no-symbol-reassign", "reassign.js"),
    ("no-symbol-wrapper", "wrapper.ts"),
    ("no-transient-symbol", "transient.ts"),
    ("no-undefined-key", "use.cjs"),
    ("no-unguarded-symbol", "traps.js"),
    ("no-unset-symbol-key", "unset.js"),
    ("no-widened-symbol", "widened.ts"),
];

fn output(rule: &RuleMeta, flags: &[&str]) -> String {
    let (_, file) = SAMPLES.iter().find(|(name, _)| *name == rule.name).expect("each rule has a sample");
    symlint(&corpus().join(rule.name), &only(rule.name, &[flags, &[file]].concat()))
}

#[test]
fn messages() {
    for rule in all_rules() {
        insta::assert_snapshot!(rule.name, output(rule, &[]), rule.name);
    }
}

#[test]
fn diffs() {
    for rule in all_rules().filter(|rule| !rule.fixes.is_empty()) {
        let diff = output(rule, &["--diff", "--fix-suggestions"]);
        insta::assert_snapshot!(format!("{}.diff", rule.name), diff, rule.name);
    }
}
