//! What a file's text shows about symbols before it is parsed.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

static WORDS: LazyLock<[Finder<'_>; 4]> =
    LazyLock::new(|| ["ymbol", "PropertyKey", "ownKeys", "keyof any"].map(Finder::new));

pub(crate) fn has(text: &str, word: &str) -> bool {
    memmem::find(text.as_bytes(), word.as_bytes()).is_some()
}

/// Whether a symbol can come into the file other than by an import.
pub fn mentions_symbols(text: &str) -> bool {
    WORDS.iter().any(|word| word.find(text.as_bytes()).is_some()) || has(text, "Proxy")
}

/// The same for a module's importers, to which comments, `[Symbol.iterator]` and `"symbol"` give nothing.
pub(super) fn may_give_symbols(text: &str) -> bool {
    let is_live = |at: usize| {
        let near = &text[text.floor_char_boundary(at.saturating_sub(200))..at];
        let line = near.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
        let is_protocol =
            line.ends_with("[S") && text[at..].starts_with("ymbol.") && !text[at..].starts_with("ymbol.for");
        !(is_protocol
            || line.starts_with("* ")
            || line.starts_with("//")
            || line.ends_with("\"s")
            || line.ends_with("'s"))
    };
    WORDS.iter().any(|word| word.find_iter(text.as_bytes()).any(is_live))
}

/// Whether a JSDoc comment has a symbol between braces.
pub(super) fn has_symbol_type(comment: &str) -> bool {
    let mut types = comment.split('{').skip(1).filter_map(|it| it.split('}').next());
    WORDS[..2].iter().any(|word| word.find(comment.as_bytes()).is_some())
        && types.any(|it| it.contains("symbol") || it.contains("PropertyKey"))
}
