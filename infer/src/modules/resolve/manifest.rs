//! The parts of a `package.json` that `oxc_resolver` does not show.

use std::{
    collections::BTreeSet,
    ffi::OsString,
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::{
    Deserialize,
    de::{DeserializeOwned, IgnoredAny},
};
use serde_json::Value;

use super::memo::Memo;

/// The major and minor number.
pub(crate) type Version = (u32, u32);

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Manifest {
    #[serde(skip)]
    pub folder: PathBuf,
    pub name: Value,
    version: Value,
    #[serde(rename = "type")]
    module_type: Value,
    pub types: Value,
    pub typings: Value,
    types_versions: Value,
    dependencies: Value,
    optional_dependencies: Value,
    /// Some packages list thousands, and few questions need them.
    exports: Option<IgnoredAny>,
    imports: Option<IgnoredAny>,
}

impl Manifest {
    pub fn version(&self) -> Option<Version> {
        let (major, minor) = numbers(self.version.as_str()?)?;
        Some((major, minor?))
    }

    pub fn is_module(&self) -> bool {
        self.module_type == "module"
    }

    pub fn has_exports(&self) -> bool {
        self.exports.is_some()
    }

    pub fn dependencies(&self) -> impl Iterator<Item = &String> {
        [&self.dependencies, &self.optional_dependencies]
            .into_iter()
            .filter_map(Value::as_object)
            .flat_map(|it| it.keys())
    }

    /// The first entry of `typesVersions` that is for this version of TypeScript.
    pub fn versioned_types(&self, typescript: impl Fn() -> Version) -> Option<&Value> {
        let mut entries = self.types_versions.as_object()?.iter();
        entries.find(|(range, _)| *range == "*" || is_in_range(typescript(), range)).map(|(_, paths)| paths)
    }

    /// For each target of `exports` and `imports`, the conditions that lead to it.
    pub fn condition_sets(&self) -> BTreeSet<Vec<String>> {
        fn collect(entry: &Value, conditions: &mut Vec<String>, sets: &mut BTreeSet<Vec<String>>) {
            match entry {
                Value::Array(fallbacks) => fallbacks.iter().for_each(|it| collect(it, conditions, sets)),
                Value::Object(entries) => {
                    for (key, entry) in entries {
                        let outer = conditions.len();
                        conditions.extend((key != "default" && !key.starts_with(['.', '#'])).then(|| key.clone()));
                        collect(entry, conditions, sets);
                        conditions.truncate(outer);
                    }
                }
                _ => _ = sets.insert(conditions.clone()),
            }
        }
        let mut sets = BTreeSet::new();
        let whole: Value = self.exports.or(self.imports).and_then(|_| read(&self.folder)).unwrap_or_default();
        for field in ["exports", "imports"].iter().filter_map(|&it| whole.get(it)) {
            collect(field, &mut Vec::new(), &mut sets);
        }
        sets
    }
}

/// One that is not JSON still marks a package.
fn read<T: DeserializeOwned + Default>(folder: &Path) -> Option<T> {
    let text = symlint_syntax::read(&folder.join("package.json")).ok()?.text;
    Some(serde_json::from_str(&text).unwrap_or_default())
}

fn numbers(version: &str) -> Option<(u32, Option<u32>)> {
    let mut parts = version.split(['.', '-']).map(|it| it.parse().ok());
    Some((parts.next()??, parts.next().flatten()))
}

/// An npm range, compared down to the minor number, which is as far as TypeScript's releases differ.
fn is_in_range(version: Version, range: &str) -> bool {
    range.split("||").any(|comparators| {
        let comparators = comparators.replace("= ", "=").replace("> ", ">").replace("< ", "<");
        comparators.split_whitespace().all(|comparator| {
            let (operator, bound) = comparator.split_at(comparator.find(|it: char| it.is_ascii_digit()).unwrap_or(0));
            let Some((major, minor)) = numbers(bound) else { return bound == "*" };
            let order = version.cmp(&(major, minor.unwrap_or(version.1)));
            match operator {
                "<" => order.is_lt(),
                "<=" => order.is_le(),
                ">" => order.is_gt(),
                ">=" => order.is_ge(),
                "^" => order.is_ge() && version.0 == major,
                _ => order.is_eq(),
            }
        })
    })
}

#[derive(Default)]
pub(crate) struct Manifests(Memo<OsString, Option<Arc<Manifest>>>);

impl Manifests {
    pub fn in_folder(&self, folder: &Path) -> Option<Arc<Manifest>> {
        self.0.get(folder.as_os_str(), || Some(Arc::new(Manifest { folder: folder.to_owned(), ..read(folder)? })))
    }

    pub fn nearest(&self, folder: &Path) -> Option<Arc<Manifest>> {
        folder.ancestors().find_map(|it| self.in_folder(it))
    }
}

#[cfg(test)]
mod tests {
    use super::is_in_range;

    #[test]
    fn ranges_are_those_of_npm() {
        for range in [">=4.2", "<=5.6", ">= 5 < 6", "5", "5.6.x", "^5.1", "<4 || >5.5", ">=3.1.0-0", "~5.6"] {
            assert!(is_in_range((5, 6), range), "{range}");
        }
        for range in ["<=5.0", "<5.6", ">5", ">=4 <5", "^4.1", "4.x", "latest"] {
            assert!(!is_in_range((5, 6), range), "{range}");
        }
    }
}
