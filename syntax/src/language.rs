//! What a file's name says about its language.

use std::path::Path;

use oxc_span::SourceType;

/// The extensions of the files that are linted.
pub const EXTENSIONS: [&str; 11] = ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "vue", "svelte", "astro"];

pub(crate) const JS: SourceType = SourceType::unambiguous().with_jsx(true);
pub(crate) const TS: SourceType = SourceType::ts().with_unambiguous(true);
pub(crate) const TSX: SourceType = TS.with_jsx(true);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Framework {
    Vue,
    Svelte,
    Astro,
}

impl Framework {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match extension(path)? {
            "vue" => Some(Self::Vue),
            "svelte" => Some(Self::Svelte),
            "astro" => Some(Self::Astro),
            _ => None,
        }
    }
}

fn extension(path: &Path) -> Option<&'static str> {
    let found = path.extension()?;
    EXTENSIONS.into_iter().find(|known| found.eq_ignore_ascii_case(known))
}

/// Whether `path` has one of the [`EXTENSIONS`].
pub fn is_source(path: &Path) -> bool {
    extension(path).is_some()
}

/// Whether `path` names a Vue, Svelte or Astro file.
pub fn is_component(path: &Path) -> bool {
    Framework::of(path).is_some()
}

/// The ways to read a whole file, likeliest first.
pub(crate) fn readings(path: &Path) -> Vec<SourceType> {
    let named = SourceType::from_path(path).ok().or_else(|| SourceType::from_extension(extension(path)?).ok());
    let Some(named) = named else { return vec![JS, JS.with_module(true), TS, TSX] };
    let named = named.with_jsx(named.is_jsx() || named.is_javascript());
    if named.is_unambiguous() {
        // With no import or export, only a module can `await` and only CommonJS can use `new.target`.
        vec![named, named.with_module(true), named.with_commonjs(true)]
    } else {
        vec![named]
    }
}
