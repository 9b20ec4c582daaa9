//! Finds the file that a specifier names.

use std::{
    io,
    path::{Path, PathBuf},
};

use oxc_resolver::{
    FileMetadata, FileSystem, FileSystemOs, ResolveError, ResolveOptions, ResolverGeneric, TsconfigDiscovery,
};
use oxc_span::SourceType;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Loader {
    Import,
    Require,
}

/// One resolver for each language and loader, over one cache.
pub(crate) struct Resolvers([[ResolverGeneric<Decoded>; 2]; 2]);

impl Default for Resolvers {
    fn default() -> Self {
        let base = ResolverGeneric::<Decoded>::new(ResolveOptions::default());
        Self(
            [false, true]
                .map(|typed| [Loader::Import, Loader::Require].map(|it| base.clone_with_options(options(typed, it)))),
        )
    }
}

impl Resolvers {
    /// The real path of a JavaScript or TypeScript file.
    pub fn resolve(&self, importer: &Path, specifier: &str, loader: Loader) -> Option<PathBuf> {
        let is_typed = SourceType::from_path(importer).map_or(true, SourceType::is_typescript);
        let resolver = &self.0[usize::from(is_typed)][loader as usize];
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
