//! Ignore patterns that users write for symlint, in the syntax of `.gitignore`.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::paths;

/// Unlike git, takes `./dist` to mean `/dist` and not to match nothing.
pub(crate) fn add(builder: &mut GitignoreBuilder, pattern: &str) -> Result<(), String> {
    let (sign, rest) = pattern.split_at(usize::from(pattern.starts_with('!')));
    let rest = if rest.starts_with("./") { &rest[1..] } else { rest };
    builder.add_line(None, &[sign, rest].concat()).map(drop).map_err(|error| match error {
        ignore::Error::Glob { err, .. } => err,
        other => other.to_string(),
    })
}

/// Whether `patterns`, counted from `base`, ignore `path` itself. `None` when none of them speaks of it.
pub(crate) fn verdict(patterns: &Gitignore, base: &Path, path: &Path, is_folder: bool) -> Option<bool> {
    if patterns.is_empty() || base.starts_with(path) {
        return None;
    }
    let matched = patterns.matched(paths::relative(base, path), is_folder);
    (!matched.is_none()).then(|| matched.is_ignore())
}

/// The pattern that matches the file at `path` and no other, counted from `base`.
pub(crate) fn for_file(base: &Path, path: &Path) -> String {
    let mut pattern = String::from("/");
    for c in paths::portable(&paths::relative(base, path)).chars() {
        pattern.extend(r"\*?[]{}".contains(c).then_some('\\'));
        pattern.push(c);
    }
    pattern
}
