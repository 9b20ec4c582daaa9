//! Packages, a package's own name and its `#imports`, and the declarations that describe them.

use std::{path::Path, sync::Arc};

use oxc_resolver::PathUtil;

use super::{
    Resolvers, Search,
    disk::folder_of,
    finder::{Order, Profile, Target},
    manifest::{Manifest, Version},
    path_map::PathMap,
    tsconfig::{ModuleResolution, Tsconfig},
};
use crate::model::Loader;

/// `@scope/name/sub/path` as `@scope/name` and `sub/path`.
fn split_package(specifier: &str) -> (&str, &str) {
    let end = specifier.match_indices('/').nth(usize::from(specifier.starts_with('@')));
    end.map_or((specifier, ""), |(at, _)| (&specifier[..at], &specifier[at + 1..]))
}

/// What `@scope/name` is called under `@types`.
fn mangled(specifier: &str) -> String {
    specifier.strip_prefix('@').map_or_else(|| specifier.to_owned(), |it| it.replacen('/', "__", 1))
}

impl Resolvers {
    pub(crate) fn installed(&self, folder: &Path, name: &str) -> Option<Arc<Manifest>> {
        let profile = Profile { ignores_exports: true, ..Profile::default() };
        let manifest = self.finder.find(folder, &format!("{name}/package.json"), &profile)?.into_file()?;
        self.manifests.in_folder(folder_of(&manifest))
    }

    /// The compiler that the project in `folder` has installed.
    pub(crate) fn typescript(&self, folder: &Path) -> Option<Arc<Manifest>> {
        self.installed(folder, "typescript").or_else(|| self.installed(folder, "@typescript/native-preview"))
    }

    /// What `/// <reference types="name" />` names in a file of `folder`, or an entry of `types`.
    pub(crate) fn type_reference(&self, folder: &Path, name: &str, config: Option<&Tsconfig>) -> Option<Arc<Path>> {
        let search = Search {
            resolver: self,
            folder,
            specifier: name,
            aliased: Vec::new(),
            config,
            is_typed: true,
            loader: Loader::Import,
            prefers_packages: true,
            conditions: None,
            platform_field: None,
        };
        let found = if search.is_relative() {
            search.find(name, &search.profile(Order::Types))
        } else {
            let described = || search.declarations(&format!("@types/{}", mangled(name)));
            search.in_type_roots(name).or_else(described).or_else(|| search.declarations(name))
        };
        found?.into_file()
    }
}

impl Search<'_> {
    pub(crate) fn package(&self, specifier: &str) -> Option<Target> {
        let declared = || {
            let described = || self.declarations(&format!("@types/{}", mangled(specifier)));
            self.declarations(specifier).or_else(described).or_else(|| self.in_type_roots(specifier))
        };
        let found = self.is_typed.then(declared).flatten().or_else(|| self.file(specifier));
        // The build for the usual conditions may not have been made, or there may be none.
        found.or_else(|| {
            let sets = self.conditions.is_none().then(|| self.condition_sets(specifier))?;
            sets.iter().find_map(|it| Search { conditions: Some(it), ..self.clone() }.file(specifier))
        })
    }

    /// The conditions under which some tool could load the package.
    pub(crate) fn condition_sets(&self, specifier: &str) -> Vec<Vec<String>> {
        let name = split_package(specifier).0;
        let own = self.resolver.manifests.nearest(self.folder).filter(|it| name.starts_with('#') || it.name == name);
        let manifest = own.or_else(|| self.resolver.installed(self.folder, name));
        let is_out_of_reach = |condition: &String| match condition.as_str() {
            "import" => self.loader == Loader::Require && !self.is_typed,
            "require" => self.loader == Loader::Import,
            other => other.starts_with("types@") || (other == "types" && !self.is_typed),
        };
        let sets = manifest.map(|it| it.condition_sets()).unwrap_or_default();
        sets.into_iter().filter(|it| !it.iter().any(is_out_of_reach)).collect()
    }

    /// The package's own TypeScript, if it has any.
    fn declarations(&self, specifier: &str) -> Option<Target> {
        let profile = self.profile(Order::Types);
        let (name, subpath) = split_package(specifier);
        let manifest = self.resolver.installed(self.folder, name);
        let is_node10 = self.config.and_then(Tsconfig::module_resolution) == Some(ModuleResolution::Node10);
        let without_exports = |manifest: &Manifest| {
            let versioned = self.versioned_types(manifest, subpath).iter().find_map(|it| self.find(it, &profile));
            let named = || self.find(specifier, &Profile { ignores_exports: true, ..profile.clone() });
            let index = || self.find(manifest.folder.join("index").to_str().filter(|_| subpath.is_empty())?, &profile);
            versioned.or_else(named).or_else(index)
        };
        let Some(manifest) = manifest else { return self.find(specifier, &profile) };
        if !manifest.has_exports() {
            return without_exports(&manifest);
        }
        // Unlike Node, `tsc` goes on to the next condition when a target has no types.
        let only_types = || self.find(specifier, &Profile { conditions: vec!["types".to_owned()], ..profile.clone() });
        self.find(specifier, &profile).or_else(only_types).or_else(|| is_node10.then(|| without_exports(&manifest))?)
    }

    /// Where `typesVersions` sends a path in the package.
    fn versioned_types(&self, manifest: &Manifest, subpath: &str) -> Vec<String> {
        let Some(paths) = manifest.versioned_types(|| self.typescript_version()) else { return Vec::new() };
        let paths = PathMap::from_json(paths, |it| manifest.folder.normalize_with(it).to_string_lossy().into_owned());
        let entry = || manifest.typings.as_str().or(manifest.types.as_str()).unwrap_or("index");
        paths.expand(if subpath.is_empty() { entry().trim_start_matches("./") } else { subpath })
    }

    /// With no compiler installed, the newest.
    fn typescript_version(&self) -> Version {
        let installed = self.resolver.typescript(self.config.map_or(self.folder, Tsconfig::folder));
        installed.and_then(|it| it.version()).unwrap_or((u32::MAX, 0))
    }

    fn in_type_roots(&self, name: &str) -> Option<Target> {
        self.list("typeRoots").iter().map(Path::new).find_map(|root| {
            let name = if root.ends_with("node_modules/@types") { mangled(name) } else { name.to_owned() };
            self.find(root.join(name).to_str()?, &self.profile(Order::Types))
        })
    }
}
