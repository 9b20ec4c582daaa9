//! What a file's text shows about symbols before it is parsed.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::value::Name;

/// A module with more re-exports than this is a package's whole index, which says nothing about one name.
const MAX_FORWARDED: usize = 16;

/// Whether a symbol can come into the file other than by an import.
pub fn mentions_symbols(text: &str) -> bool {
    static WORDS: LazyLock<[Finder<'_>; 5]> =
        LazyLock::new(|| ["ymbol", "PropertyKey", "ownKeys", "Proxy", "keyof any"].map(Finder::new));
    WORDS.iter().any(|word| word.find(text.as_bytes()).is_some())
}

pub(crate) fn is_source_name(name: &str) -> bool {
    matches!(name, "Symbol" | "SymbolConstructor" | "PropertyKey" | "ownKeys" | "getOwnPropertySymbols")
}

/// Whether a JSDoc comment has a symbol between braces.
pub(crate) fn has_symbol_type(comment: &str) -> bool {
    let mut types = comment.split('{').skip(1).filter_map(|it| it.split('}').next());
    types.any(|it| it.contains("symbol") || it.contains("PropertyKey"))
}

/// Whether a module is worth summarising for someone who looks only for symbols.
#[derive(Default)]
pub(crate) struct Hint {
    pub makes_symbols: bool,
    /// The modules whose exports it passes on.
    pub forwards: Vec<Name>,
}

impl Hint {
    pub fn of(text: &str) -> Self {
        let makes_symbols = mentions_symbols(text) && code_lines(text).any(has_source);
        let forwards = if makes_symbols { Vec::new() } else { forwarded(text) };
        Self { makes_symbols, forwards }
    }
}

fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim_start).filter(|line| !line.starts_with("* ") && !line.starts_with("//"))
}

/// `[Symbol.iterator]` and `typeof x === "symbol"` give importers nothing.
fn has_source(line: &str) -> bool {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let has = |word: &str, is_inert: fn(&str, &str) -> bool| {
        line.match_indices(word).any(|(at, _)| {
            let (before, after) = (&line[..at], &line[at + word.len()..]);
            !before.ends_with(is_word) && !after.starts_with(is_word) && !is_inert(before, after)
        })
    };
    has("Symbol", |before, after| {
        before.ends_with("typeof ") || (before.ends_with('[') && !after.starts_with('(') && !after.starts_with(".for"))
    }) || has("symbol", |before, _| before.ends_with(['"', '\'', '.', '/', '-']))
        || ["PropertyKey", "ownKeys", "getOwnPropertySymbols", "keyof any"].iter().any(|word| has(word, |_, _| false))
}

fn forwarded(text: &str) -> Vec<Name> {
    static SIGNS: LazyLock<[Finder<'_>; 7]> = LazyLock::new(|| {
        [
            "export *",
            "export {",
            "export type",
            "__exportStar",
            "exports = require(",
            "...require(",
            "get: function () { return ",
        ]
        .map(Finder::new)
    });
    if text.len() > 4096 || SIGNS.iter().all(|sign| sign.find(text.as_bytes()).is_none()) {
        return Vec::new();
    }
    let quoted = text.split(['"', '\'']).filter(|it| it.starts_with("./") || it.starts_with("../"));
    let specifiers: Vec<_> = quoted.map(Name::from).collect();
    if specifiers.len() > MAX_FORWARDED { Vec::new() } else { specifiers }
}
