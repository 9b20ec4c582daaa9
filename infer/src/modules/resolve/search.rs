//! Which places are searched for a specifier, and in which order.

use std::{fs, path::Path};

use oxc_resolver::PathUtil;

use super::{
    Request, Resolvers,
    disk::{folder_of, has_extension, is_installed, is_javascript},
    finder::{Order, Profile, Target},
    tsconfig::{Governing, ModuleResolution, Tsconfig},
};
use crate::model::Loader;

/// One specifier, and all that decides what it names.
#[derive(Clone)]
pub(crate) struct Search<'a> {
    pub resolver: &'a Resolvers,
    pub folder: &'a Path,
    pub specifier: &'a str,
    /// What `settings.alias` puts in its place.
    pub aliased: Vec<String>,
    pub config: Option<&'a Tsconfig>,
    pub is_typed: bool,
    pub loader: Loader,
    /// An installed package wins over `paths` and `baseUrl`, which Node does not know.
    pub prefers_packages: bool,
    /// Conditions in place of the usual ones.
    pub conditions: Option<&'a [String]>,
    pub platform_field: Option<&'static str>,
}

impl<'a> Search<'a> {
    pub fn new(resolver: &'a Resolvers, request: Request<'a>, governing: Option<&'a Governing>) -> Self {
        let Request { importer, specifier, loader, settings } = request;
        let config = governing.map(|it| &*it.config);
        let is_typed = !is_javascript(importer);
        let is_compiled_to_require = || {
            let follows_node = config.and_then(Tsconfig::module_resolution) == Some(ModuleResolution::Node16);
            has_extension(importer, &[".cts"]) || (follows_node && !resolver.is_es_module(importer))
        };
        let runs_on_node = !is_typed && (loader == Loader::Require || has_extension(importer, &[".mjs"]));
        let mut aliased = settings.aliases.expand(specifier);
        aliased.retain(|_| !is_installed(importer));
        Self {
            resolver,
            folder: folder_of(importer),
            specifier,
            aliased,
            config,
            is_typed,
            loader: if is_typed && is_compiled_to_require() { Loader::Require } else { loader },
            prefers_packages: runs_on_node || !governing.is_some_and(|it| it.includes_file),
            conditions: None,
            platform_field: None,
        }
    }

    /// Equal for searches that must agree. Most files of a folder share theirs.
    pub fn key(&self) -> Vec<u8> {
        let flags = [u8::from(self.is_typed), self.loader as u8, u8::from(self.prefers_packages)];
        let config = self.config.map_or(Path::new(""), |it| &it.path);
        let [folder, config] = [self.folder, config].map(|it| it.as_os_str().as_encoded_bytes());
        [&flags, folder, config, self.aliased.join("\0").as_bytes(), self.specifier.as_bytes()].join(&0)
    }

    pub fn is_relative(&self) -> bool {
        matches!(self.specifier, "." | "..") || ["./", "../"].iter().any(|it| self.specifier.starts_with(it))
    }

    pub fn run(&self) -> Option<Target> {
        let place = |it: &String| if Path::new(it).is_absolute() { self.file(it) } else { self.package(it) };
        if !self.aliased.is_empty() {
            return self.aliased.iter().find_map(place).or_else(|| self.package(self.specifier));
        }
        if self.is_relative() {
            return self.first_choice().or_else(|| self.file(self.specifier)).or_else(|| self.in_other_root());
        }
        let package = || self.source_of_output(self.package(self.specifier));
        let found =
            if self.prefers_packages { package().or_else(|| self.mapped()) } else { self.mapped().or_else(package) };
        // `node:fs`, `virtual:routes`, `https://…` and webpack's `loader!./file`.
        found.or_else(|| self.specifier.contains([':', '!']).then_some(Target::Opaque))
    }

    pub fn list(&self, option: &str) -> Vec<String> {
        self.config.and_then(|it| it.list(option)).unwrap_or_default()
    }

    pub fn profile(&self, order: Order) -> Profile {
        let mut conditions = self.conditions.map_or_else(|| self.usual_conditions(), <[_]>::to_vec);
        conditions.extend(self.is_typed.then(|| "types".to_owned()));
        let (suffixes, platform_field) = (self.list("moduleSuffixes"), self.platform_field);
        Profile { order, conditions, suffixes, platform_field, ignores_exports: false }
    }

    fn usual_conditions(&self) -> Vec<String> {
        let is_bundled = self.config.and_then(Tsconfig::module_resolution) == Some(ModuleResolution::Bundler);
        let platform: &[&str] = match self.is_typed {
            _ if is_bundled && (self.is_typed || !self.prefers_packages) => &[],
            true => &["node"],
            false => &["node", "node-addons", "module-sync"],
        };
        let loader = if self.loader == Loader::Import { "import" } else { "require" };
        platform.iter().chain([&loader]).map(|&it| it.to_owned()).chain(self.list("customConditions")).collect()
    }

    pub fn find(&self, specifier: &str, profile: &Profile) -> Option<Target> {
        self.resolver.finder.find(self.folder, specifier, profile)
    }

    /// Any file or package, with no regard to `@types`.
    pub fn file(&self, specifier: &str) -> Option<Target> {
        let orders: &[Order] = match self.loader {
            _ if self.is_typed => &[Order::TypesFirst],
            Loader::Require => &[Order::Node, Order::Bundler],
            Loader::Import => &[Order::Bundler],
        };
        orders.iter().find_map(|&order| self.find(specifier, &self.profile(order)))
    }

    pub fn file_at(&self, path: &Path) -> Option<Target> {
        self.file(path.to_str()?)
    }

    /// The file that a search would try first, if it is there. That answers nearly every relative import.
    fn first_choice(&self) -> Option<Target> {
        let name = self.specifier.rsplit('/').next()?;
        let has_variants = self.platform_field.is_some() || !self.list("moduleSuffixes").is_empty();
        if has_variants || name.is_empty() || self.specifier.contains(['?', '#']) {
            return None;
        }
        let own = if self.is_typed { ".ts" } else { ".js" };
        let file = match self.specifier.strip_suffix(".js").or(self.specifier.strip_suffix(own)) {
            Some(stem) => self.folder.normalize_with([stem, own].concat()),
            None if name.contains('.') => return None,
            // Node tries the name as it is first, and `tsc` does not.
            None if !self.is_typed && self.folder.join(self.specifier).is_file() => return None,
            None => self.folder.normalize_with([self.specifier, own].concat()),
        };
        fs::symlink_metadata(&file).ok()?.is_file().then(|| Target::File(self.resolver.real_paths.of(&file, false)))
    }

    /// `rootDirs` are laid over each other.
    fn in_other_root(&self) -> Option<Target> {
        let (roots, path) = (self.list("rootDirs"), self.folder.normalize_with(self.specifier));
        let below = roots.iter().filter_map(|it| path.strip_prefix(it).ok()).min_by_key(|it| it.as_os_str().len())?;
        roots.iter().find_map(|root| self.file_at(&Path::new(root).join(below)))
    }

    /// By `paths`, or by `baseUrl` when no pattern matches.
    fn mapped(&self) -> Option<Target> {
        let config = self.config?;
        match &config.paths.expand(self.specifier)[..] {
            [] => self.file_at(&config.folder_option("baseUrl")?.join(self.specifier)),
            targets => targets.iter().find_map(|it| self.file(it)),
        }
    }
}
