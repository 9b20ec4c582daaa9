//! Finds the file that a specifier names.

use std::{
    ffi::OsString,
    fs, io,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use oxc_resolver::{
    FileMetadata, FileSystem, FileSystemOs, ResolveError, ResolveOptions, ResolverGeneric, TsconfigDiscovery,
};
use oxc_span::SourceType;
use rustc_hash::FxHashMap;

use crate::model::Loader;

/// One resolver for each language and loader, over one cache.
pub(crate) struct Resolvers {
    resolvers: [[ResolverGeneric<Decoded>; 2]; 2],
    resolved: [[Mutex<Resolved>; 2]; 2],
    real_folders: Mutex<FxHashMap<OsString, Arc<Path>>>,
    /// Whether there is a `tsconfig.json` in a folder or above it.
    configured_folders: Mutex<FxHashMap<OsString, bool>>,
}

/// By the path that a relative specifier spells, or by the folder and `tsconfig.json` that any other is used under.
type Resolved = FxHashMap<Vec<u8>, Option<Arc<Path>>>;

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Default for Resolvers {
    fn default() -> Self {
        let base = ResolverGeneric::<Decoded>::new(ResolveOptions::default());
        let resolvers = [false, true]
            .map(|typed| [Loader::Import, Loader::Require].map(|it| base.clone_with_options(options(typed, it))));
        let (resolved, real_folders, configured_folders) = Default::default();
        Self { resolvers, resolved, real_folders, configured_folders }
    }
}

impl Resolvers {
    /// The real path of a JavaScript or TypeScript file.
    pub fn resolve(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<Arc<Path>> {
        let name = importer.as_os_str().as_encoded_bytes();
        let is_typed = ![".js", ".mjs", ".cjs", ".jsx"].iter().any(|it| name.ends_with(it.as_bytes()));
        let is_relative = specifier.starts_with('.');
        let mut tsconfig = None;
        let request = match specifier {
            _ if is_relative => spelt_path(importer, specifier),
            _ if specifier.starts_with("node:") => return None,
            _ => {
                if self.is_configured(importer.parent()?) {
                    tsconfig = self.resolvers[0][0].find_tsconfig(importer).ok().flatten();
                }
                let tsconfig = tsconfig.as_ref().map_or(&[][..], |it| it.path().as_os_str().as_encoded_bytes());
                [&spelt_path(importer, ""), tsconfig, specifier.as_bytes()].join(&0)
            }
        };
        let search = || self.search(importer, specifier, tsconfig.is_some(), is_typed, loader).map(Arc::from);
        let resolved = &self.resolved[usize::from(is_typed)][loader as usize];
        let known = lock(resolved).get(&request).cloned();
        known.unwrap_or_else(|| {
            let found = is_relative.then(|| self.first_choice(&request, is_typed)).flatten().or_else(search);
            lock(resolved).insert(request, found.clone());
            found
        })
    }

    /// The resolver would ask the disk about each importer.
    fn is_configured(&self, folder: &Path) -> bool {
        let known = lock(&self.configured_folders).get(folder.as_os_str()).copied();
        known.unwrap_or_else(|| {
            let found =
                folder.parent().is_some_and(|it| self.is_configured(it)) || folder.join("tsconfig.json").exists();
            lock(&self.configured_folders).insert(folder.into(), found);
            found
        })
    }

    /// The file that a search would try first, if it is there. Nearly every relative import is answered by that.
    fn first_choice(&self, spelt: &[u8], is_typed: bool) -> Option<Arc<Path>> {
        let spelt = str::from_utf8(spelt).ok().filter(|it| {
            cfg!(unix) && !it.contains(['?', '#']) && !it.contains("/./") && !it.contains("/../") && !it.contains("//")
        })?;
        let own = if is_typed { ".ts" } else { ".js" };
        let file = match spelt.strip_suffix(".js").or(spelt.strip_suffix(own)) {
            Some(stem) => [stem, own].concat(),
            None if spelt.ends_with('/') || spelt.rsplit('/').next()?.contains('.') => return None,
            // Node tries the name as it is first, and `tsc` does not.
            None if !is_typed && fs::symlink_metadata(spelt).is_ok() => return None,
            None => [spelt, own].concat(),
        };
        fs::symlink_metadata(&file).ok()?.is_file().then(|| self.real_path(file.as_ref(), false))
    }

    /// Where a file or folder really is, without a system call if it is no link and its folder is known.
    pub fn real_path(&self, file: &Path, may_be_link: bool) -> Arc<Path> {
        let in_real_folder = || {
            let (folder, name) = file.parent().zip(file.file_name())?;
            let known = lock(&self.real_folders).get(folder.as_os_str()).map(|it| it.join(name));
            known.or_else(|| {
                let real = self.real_path(folder, true);
                lock(&self.real_folders).insert(folder.into(), real.clone());
                Some(real.join(name))
            })
        };
        let is_link = may_be_link && file.is_symlink();
        let real = (!is_link).then(in_real_folder).flatten().or_else(|| dunce::canonicalize(file).ok());
        real.map_or_else(|| file.into(), Arc::from)
    }

    fn search(
        &self,
        importer: &Path,
        specifier: &str,
        has_tsconfig: bool,
        is_typed: bool,
        loader: Loader,
    ) -> Option<PathBuf> {
        let resolver = &self.resolvers[usize::from(is_typed)][loader as usize];
        // A `tsconfig.json` that is broken must not hide packages.
        let mapped = has_tsconfig.then(|| resolver.resolve_file(importer, specifier));
        let resolution = match mapped {
            Some(Err(ResolveError::NotFound(_) | ResolveError::Builtin { .. })) => return None,
            Some(Ok(resolution)) => resolution,
            _ => resolver.resolve(importer.parent()?, specifier).ok()?,
        };
        // A query, as in `./worker.js?url`, asks a bundler for something other than the exports.
        let is_plain = resolution.query().is_none() && SourceType::from_path(resolution.path()).is_ok();
        is_plain.then(|| resolution.into_path_buf())
    }
}

/// The importer's folder joined to `specifier`, without the `./` and `../` that this starts with.
fn spelt_path(importer: &Path, specifier: &str) -> Vec<u8> {
    let parent = |path: &[u8]| path.iter().rposition(|&it| std::path::is_separator(it.into())).unwrap_or(0);
    let path = importer.as_os_str().as_encoded_bytes();
    let (mut folder, mut rest) = (&path[..parent(path)], specifier.strip_prefix("./").unwrap_or(specifier));
    while let Some(after) = rest.strip_prefix("../") {
        (folder, rest) = (&folder[..parent(folder)], after);
    }
    [folder, b"/", rest.as_bytes()].concat()
}

/// TypeScript sees sources and declarations first. JavaScript sees what runs.
fn options(is_typed: bool, loader: Loader) -> ResolveOptions {
    let list = |words: &str| words.split_whitespace().map(String::from).collect::<Vec<_>>();
    let ordered = |typed: &str, plain: &str| {
        list(&if is_typed { format!("{typed} {plain}") } else { format!("{plain} {typed}") })
    };
    let alias = |plain: &str, typed: &str| (plain.to_owned(), ordered(typed, plain));
    let (types, loader) = (if is_typed { "types" } else { "" }, ["import", "require"][loader as usize]);
    ResolveOptions {
        tsconfig: Some(TsconfigDiscovery::Auto),
        condition_names: list(&format!("{types} node {loader}")),
        main_fields: list(if is_typed { "types typings main module" } else { "main module" }),
        extensions: ordered(".ts .tsx .d.ts", ".js .jsx .mjs .cjs .json"),
        extension_alias: vec![
            alias(".js", ".ts .tsx .d.ts"),
            alias(".jsx", ".tsx"),
            alias(".mjs", ".mts .d.mts"),
            alias(".cjs", ".cts .d.cts"),
        ],
        builtin_modules: true,
        node_path: false,
        ..ResolveOptions::default()
    }
}

/// The disk, with `tsconfig.json` and `package.json` decoded and limited like any source.
struct Decoded(FileSystemOs);

impl FileSystem for Decoded {
    fn new() -> Self {
        Self(FileSystemOs::new())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        let text = symlint_syntax::read(path).map_err(|_| io::ErrorKind::NotFound)?.text;
        // The JSON reader ends a `//` comment only at a line feed.
        Ok(if text.contains('\r') { text.replace('\r', "\n") } else { text })
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.0.metadata(path)
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.0.symlink_metadata(path)
    }

    fn read_link(&self, path: &Path) -> Result<PathBuf, ResolveError> {
        self.0.read_link(path)
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        self.0.canonicalize(path)
    }
}
