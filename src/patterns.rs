//! Ignore patterns that users write for symlint, in the syntax of `.gitignore`.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

const MAX_BYTES: usize = 4096;

/// The glob compiler recurses on nested braces.
pub(crate) fn check_length(pattern: &str) -> Result<(), String> {
    if pattern.len() > MAX_BYTES { Err(format!("it is longer than {MAX_BYTES} bytes")) } else { Ok(()) }
}

/// Unlike git, takes `./dist` to mean `/dist` and not to match nothing.
pub(crate) fn add(builder: &mut GitignoreBuilder, pattern: &str) -> Result<(), String> {
    check_length(pattern)?;
    let (sign, rest) = pattern.split_at(usize::from(pattern.starts_with('!')));
    let rest = if rest.starts_with("./") { &rest[1..] } else { rest };
    builder.add_line(None, &[sign, rest].concat()).map(drop).map_err(|error| match error {
        ignore::Error::Glob { err, .. } => err,
        other => other.to_string(),
    })
}

/// Whether `patterns`, counted from `base`, ignore `path` itself. `None` when none of them speaks of it.
pub(crate) fn verdict(patterns: &Gitignore, base: &Path, path: &Path, is_folder: bool) -> Option<bool> {
    if patterns.is_empty() {
        return None;
    }
    let below = path.strip_prefix(base).ok().filter(|below| !below.as_os_str().is_empty())?;
    let matched = patterns.matched(below, is_folder);
    (!matched.is_none()).then(|| matched.is_ignore())
}
