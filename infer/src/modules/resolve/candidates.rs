//! The other files that a specifier could name, under another condition or on another platform.

use std::{collections::BTreeSet, path::Path, sync::Arc};

use super::{Request, Resolvers, Search, finder::Target};

/// The fields of `package.json` that bundlers read in place of `main`. The first two can also swap single files.
const PLATFORM_FIELDS: [&str; 3] = ["browser", "react-native", "module"];

/// Metro and others take `keys.ios.js` for `./keys`, with no word of it in a tsconfig.
const PLATFORM_SUFFIXES: [&str; 10] =
    [".native", ".ios", ".android", ".web", ".windows", ".macos", ".visionos", ".tv", ".browser", ".electron"];

impl Resolvers {
    /// Each file, other than the one that [`Resolvers::target`] gives, that some tool could load for the request.
    pub(crate) fn other_candidates(&self, request: Request<'_>) -> BTreeSet<Arc<Path>> {
        let Some(Target::File(chosen)) = self.target(request) else { return BTreeSet::new() };
        let governing = self.governing(request.importer, request.settings);
        let usual = Search::new(self, request, governing.as_ref());
        let condition_sets = if usual.is_relative() { Vec::new() } else { usual.condition_sets(request.specifier) };

        let by_condition = condition_sets.iter().map(|it| Search { conditions: Some(it), ..usual.clone() });
        let by_field = PLATFORM_FIELDS.map(|it| Search { platform_field: Some(it), ..usual.clone() });
        let by_mapping = Search { prefers_packages: !usual.prefers_packages, ..usual.clone() };
        let searches = by_condition.chain(by_field).chain([by_mapping]);
        let mut found: BTreeSet<_> = searches.filter_map(|it| it.run()?.into_file()).collect();
        found.extend(usual.platform_variants(&chosen));
        found.remove(&chosen);
        found
    }
}

impl Search<'_> {
    fn platform_variants(&self, chosen: &Path) -> Vec<Arc<Path>> {
        let own = self.list("moduleSuffixes");
        let suffixes: Vec<_> = own.iter().map(String::as_str).chain(PLATFORM_SUFFIXES).chain([""]).collect();
        let chosen = chosen.with_extension("");
        let Some(chosen) = chosen.to_str() else { return Vec::new() };
        // A suffix that the import spells out is no choice.
        let is_implied = |suffix: &&&str| !self.specifier.rsplit('/').next().is_some_and(|it| it.contains(**suffix));
        let stem = suffixes.iter().filter(is_implied).find_map(|it| chosen.strip_suffix(it)).unwrap_or(chosen);
        let files =
            suffixes.iter().flat_map(|suffix| ["ts", "tsx", "js", "jsx"].map(|it| format!("{stem}{suffix}.{it}")));
        // The same name with another extension is a build of the chosen file.
        let others =
            files.filter(|it| Path::new(it).with_extension("") != Path::new(chosen) && Path::new(it).is_file());
        others.map(|it| self.resolver.real_paths.of(it.as_ref(), true)).collect()
    }
}
