//! `oxc_resolver`, set up for each way in which tools look for a file. All of them share one cache of the disk.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use oxc_resolver::{ResolveContext, ResolveError, ResolveOptions, ResolverGeneric, Restriction};

use super::{
    disk::{Decoded, is_typescript},
    memo::Memo,
};

/// What a specifier names.
#[derive(Clone, PartialEq)]
pub(crate) enum Target {
    /// The real path of a file.
    File(Arc<Path>),
    /// Something with no exports to read: a built-in module, a URL, or what a bundler makes of `./worker.js?url`.
    Opaque,
}

impl Target {
    pub fn into_file(self) -> Option<Arc<Path>> {
        match self {
            Self::File(path) => Some(path),
            Self::Opaque => None,
        }
    }
}

/// Which files count, and in which order.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Order {
    /// TypeScript sources and declarations, and nothing else.
    Types,
    /// Those, and then JavaScript.
    TypesFirst,
    /// Only what Node's `require` tries.
    #[default]
    Node,
    /// JavaScript, and then TypeScript.
    Bundler,
    /// The `extends` of a tsconfig.
    Tsconfig,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Profile {
    pub order: Order,
    pub conditions: Vec<String>,
    /// `moduleSuffixes`
    pub suffixes: Vec<String>,
    /// A field of `package.json` that replaces `main`, or files, on some platform.
    pub platform_field: Option<&'static str>,
    pub ignores_exports: bool,
}

pub(crate) struct Finder {
    base: ResolverGeneric<Decoded>,
    resolvers: Memo<Profile, Arc<ResolverGeneric<Decoded>>>,
}

impl Default for Finder {
    fn default() -> Self {
        Self::with_deleted(&[])
    }
}

impl Finder {
    pub fn with_deleted(files: &[PathBuf]) -> Self {
        let base = ResolverGeneric::new_with_file_system(Decoded::with_deleted(files), options(&Profile::default()));
        Self { base, resolvers: Memo::default() }
    }

    pub fn find(&self, folder: &Path, specifier: &str, profile: &Profile) -> Option<Target> {
        match self.resolver(profile).resolve(folder, specifier) {
            Ok(found) if found.query().is_none() => Some(Target::File(found.into_path_buf().into())),
            Ok(_) | Err(ResolveError::Builtin { .. }) => Some(Target::Opaque),
            Err(_) => None,
        }
    }

    /// The paths that a search tries in vain.
    pub fn misses(&self, folder: &Path, specifier: &str, profile: &Profile) -> Vec<PathBuf> {
        let mut context = ResolveContext::default();
        _ = self.resolver(profile).resolve_with_context(folder, specifier, None, &mut context);
        let mut misses = Vec::from_iter(context.missing_dependencies);
        misses.sort_unstable();
        misses
    }

    fn resolver(&self, profile: &Profile) -> Arc<ResolverGeneric<Decoded>> {
        self.resolvers.get(profile, || Arc::new(self.base.clone_with_options(options(profile))))
    }
}

fn options(profile: &Profile) -> ResolveOptions {
    let list = |words: &str| words.split_whitespace().map(String::from).collect::<Vec<_>>();
    let with_suffixes = |extensions: &str| match &profile.suffixes[..] {
        [] => list(extensions),
        suffixes => {
            list(extensions).iter().flat_map(|it| suffixes.iter().map(move |suffix| suffix.clone() + it)).collect()
        }
    };
    let ordered = |typed: &str, plain: &str| match profile.order {
        Order::Types | Order::TypesFirst => with_suffixes(&format!("{typed} {plain}")),
        _ => with_suffixes(&format!("{plain} {typed}")),
    };
    let (extensions, main_fields) = match profile.order {
        Order::Types => (with_suffixes(".ts .tsx .d.ts"), "typings types main module"),
        Order::TypesFirst => {
            (with_suffixes(".ts .tsx .d.ts .js .jsx .mjs .mts .cjs .json .vue"), "typings types main module")
        }
        Order::Node => (list(".js .json .node"), "main"),
        Order::Bundler => (with_suffixes(".js .mjs .jsx .ts .tsx .mts .cjs .json .vue .d.ts"), "main module"),
        Order::Tsconfig => (list(".json"), "tsconfig"),
    };
    let written_as = [
        (".js", ".ts .tsx .d.ts", ".js .jsx"),
        (".jsx", ".tsx .d.ts", ".jsx"),
        (".mjs", ".mts .d.mts", ".mjs"),
        (".cjs", ".cts .d.cts", ".cjs"),
        (".ts", ".ts .d.ts", ""),
        (".mts", ".mts .d.mts", ""),
        (".cts", ".cts .d.cts", ""),
    ];
    let aliases = written_as.map(|(written, typed, plain)| (written.to_owned(), ordered(typed, plain)));
    let platform_field = || profile.platform_field.map(String::from).into_iter();
    ResolveOptions {
        condition_names: profile.conditions.clone(),
        extensions,
        extension_alias: if profile.order == Order::Node { Vec::new() } else { aliases.into() },
        main_fields: platform_field().chain(list(main_fields)).collect(),
        main_files: list(if profile.order == Order::Tsconfig { "tsconfig" } else { "index" }),
        alias_fields: platform_field().map(|it| vec![it]).collect(),
        exports_fields: if profile.ignores_exports { Vec::new() } else { vec![list("exports")] },
        restrictions: Vec::from_iter((profile.order == Order::Types).then(|| Restriction::Fn(Arc::new(is_typescript)))),
        builtin_modules: true,
        node_path: false,
        ..ResolveOptions::default()
    }
}
