//! Finds the file that a specifier names.

use std::{
    ffi::OsString,
    io,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use oxc_resolver::{
    FileMetadata, FileSystem, FileSystemOs, ResolveError, ResolveOptions, ResolverGeneric, TsconfigDiscovery,
};
use oxc_span::SourceType;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Loader {
    Import,
    Require,
}

/// One resolver for each language and loader, over one cache.
pub(crate) struct Resolvers {
    resolvers: [[ResolverGeneric<Decoded>; 2]; 2],
    /// The files of one folder mostly import the same neighbours.
    relative: Mutex<FxHashMap<RelativeRequest, Option<Arc<Path>>>>,
    real_folders: Mutex<FxHashMap<OsString, PathBuf>>,
}

/// The folder joined to the specifier, whether the importer is typed, and how it loads.
type RelativeRequest = (OsString, bool, Loader);

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Default for Resolvers {
    fn default() -> Self {
        let base = ResolverGeneric::<Decoded>::new(ResolveOptions::default());
        let resolvers = [false, true]
            .map(|typed| [Loader::Import, Loader::Require].map(|it| base.clone_with_options(options(typed, it))));
        Self { resolvers, relative: Mutex::default(), real_folders: Mutex::default() }
    }
}

impl Resolvers {
    /// The real path of a JavaScript or TypeScript file.
    pub fn resolve(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<Arc<Path>> {
        let is_typed = SourceType::from_path(importer).map_or(true, SourceType::is_typescript);
        let search = || self.search(importer, specifier, is_typed, loader).map(Arc::from);
        if !specifier.starts_with('.') {
            return search();
        }
        let request = (importer.parent()?.join(specifier).into_os_string(), is_typed, loader);
        let known = lock(&self.relative).get(&request).cloned();
        known.unwrap_or_else(|| {
            let found = search();
            lock(&self.relative).insert(request, found.clone());
            found
        })
    }

    /// Where a file really is, with one system call when its folder is known.
    pub fn real_path(&self, file: &Path) -> Option<PathBuf> {
        if file.is_symlink() {
            return dunce::canonicalize(file).ok();
        }
        let (folder, name) = file.parent().zip(file.file_name())?;
        let mut folders = lock(&self.real_folders);
        if !folders.contains_key(folder.as_os_str()) {
            folders.insert(folder.into(), dunce::canonicalize(folder).ok()?);
        }
        Some(folders[folder.as_os_str()].join(name))
    }

    fn search(&self, importer: &Path, specifier: &str, is_typed: bool, loader: Loader) -> Option<PathBuf> {
        let resolver = &self.resolvers[usize::from(is_typed)][loader as usize];
        // Only a bare specifier needs `tsconfig.json`, and one that is broken must not hide packages.
        let mapped = (!specifier.starts_with('.')).then(|| resolver.resolve_file(importer, specifier));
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
