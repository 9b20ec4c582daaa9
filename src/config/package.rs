//! `extends` by the name of an installed package.

use std::path::{Path, PathBuf};

use oxc_resolver::{ResolveOptions, Resolver};

use super::FILE_NAMES;

/// The real path of the config that `specifier` names, seen from `folder`: a JSON file of a package, its JSON entry
/// point, or the config at its root.
pub(super) fn find(folder: &Path, specifier: &str) -> Option<PathBuf> {
    let list = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
    let resolver = |exports_fields| {
        Resolver::new(ResolveOptions {
            condition_names: list(&["symlint", "node", "require", "import"]),
            extensions: list(&[".json", ".jsonc"]),
            exports_fields,
            node_path: false,
            ..ResolveOptions::default()
        })
    };
    let is_json = |path: &PathBuf| path.extension().is_some_and(|it| it == "json" || it == "jsonc");
    let entry = resolver(vec![list(&["exports"])]).resolve(folder, specifier);
    entry.ok().map(|found| found.into_path_buf()).filter(is_json).or_else(|| {
        let unexported = resolver(Vec::new());
        let at_root =
            FILE_NAMES.iter().find_map(|name| unexported.resolve(folder, &format!("{specifier}/{name}")).ok());
        Some(at_root?.into_path_buf())
    })
}
