//! Patterns that rewrite a specifier: `paths`, `typesVersions` and aliases.

use serde_json::Value;

/// Patterns with at most one `*`, each with what to try in its place.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct PathMap(pub Vec<(String, Vec<String>)>);

impl PathMap {
    /// `place` turns each target into what is to be resolved.
    pub fn from_json(json: &Value, place: impl Fn(&str) -> String) -> Self {
        let entries = json.as_object().into_iter().flatten();
        Self(entries.map(|(pattern, targets)| (pattern.clone(), strings(targets).map(&place).collect())).collect())
    }

    /// The targets of the exact pattern, or else of the first with the longest text before its `*`.
    pub fn expand(&self, specifier: &str) -> Vec<String> {
        let matches = self.0.iter().rev().filter_map(|(pattern, targets)| match pattern.split_once('*') {
            Some((start, end)) => Some((start.len(), specifier.strip_prefix(start)?.strip_suffix(end)?, targets)),
            None => (pattern == specifier).then_some((usize::MAX, "", targets)),
        });
        let Some((_, matched, targets)) = matches.max_by_key(|it| it.0) else { return Vec::new() };
        targets.iter().map(|target| target.replacen('*', matched, 1)).collect()
    }
}

/// A string, or the strings of an array.
pub(crate) fn strings(json: &Value) -> impl Iterator<Item = &str> {
    json.as_array().map_or(std::slice::from_ref(json), Vec::as_slice).iter().filter_map(Value::as_str)
}
