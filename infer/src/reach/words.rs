//! What a file's text shows about symbols before it is parsed.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

static SYMBOL: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("ymbol"));
static OTHERS: LazyLock<[Finder<'_>; 3]> = LazyLock::new(|| ["PropertyKey", "ownKeys", "keyof any"].map(Finder::new));

pub(crate) fn has(text: &str, word: &str) -> bool {
    memmem::find(text.as_bytes(), word.as_bytes()).is_some()
}

/// The ways in which a text names symbols. Comments count, but for the lines of a block that start with `* `.
#[derive(Default, Clone, Copy)]
pub(super) struct Mentions {
    /// `Symbol`, other than in `[Symbol.iterator]` and its like.
    pub constructor: bool,
    /// `globalThis.Symbol`, `{ Symbol: S }`, `ownKeys` or `getOwnPropertySymbols`.
    pub member: bool,
    /// `symbol`, `PropertyKey` or `keyof any`.
    pub type_name: bool,
    /// `"symbol"`
    pub string: bool,
    /// `symbol` or `PropertyKey` in such a line.
    pub documented: bool,
}

impl Mentions {
    pub fn of(text: &str) -> Self {
        let (bytes, mut found) = (text.as_bytes(), Self::default());
        let is_word = |byte: Option<&u8>| byte.is_some_and(|it| it.is_ascii_alphanumeric() || *it == b'_');
        for at in SYMBOL.find_iter(bytes).filter(|&at| at > 0) {
            let (before, after) = (&bytes[..at - 1], &bytes[at + "ymbol".len()..]);
            if is_word(before.last()) || is_word(after.first()) {
                found.member |= before.ends_with(b"getOwnProperty");
                found.constructor |= after.starts_with(b"Constructor");
            } else if is_in_comment(before) {
                found.documented |= bytes[at - 1] == b's';
            } else if bytes[at - 1] == b'S' {
                found.member |= before.ends_with(b".") || after.starts_with(b":");
                found.constructor |= !before.ends_with(b"[") || !after.starts_with(b".") || after.starts_with(b".for");
            } else if matches!(after.first(), Some(b'"' | b'\'')) {
                found.string = true;
            } else {
                found.type_name = true;
            }
        }
        let [property_key, own_keys, any_key] = OTHERS.each_ref().map(|word| word.find(bytes).is_some());
        found.member |= own_keys;
        found.type_name |= property_key || any_key;
        found
    }

    /// Whether importers may get a symbol from the module.
    pub fn may_give_symbols(self) -> bool {
        self.constructor || self.member || self.type_name
    }
}

fn is_in_comment(before: &[u8]) -> bool {
    let near = &before[before.len().saturating_sub(200)..];
    memchr::memrchr2(b'\n', b'\r', near).is_some_and(|end| near[end + 1..].trim_ascii_start().starts_with(b"* "))
}

/// Whether a symbol can come into the file, by an import or otherwise.
pub fn may_have_symbols(text: &str) -> bool {
    has(text, "import")
        || has(text, "require")
        || OTHERS.iter().chain([&*SYMBOL]).any(|word| word.find(text.as_bytes()).is_some())
        || has(text, "Proxy")
}

/// Whether a JSDoc comment has a symbol between braces.
pub(super) fn has_symbol_type(comment: &str) -> bool {
    let mut types = comment.split('{').skip(1).filter_map(|it| it.split('}').next());
    [&*SYMBOL, &OTHERS[0]].iter().any(|word| word.find(comment.as_bytes()).is_some())
        && types.any(|it| it.contains("symbol") || it.contains("PropertyKey"))
}
