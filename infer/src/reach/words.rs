//! What a file's text shows about symbols.

use std::sync::LazyLock;

use memchr::memmem::Finder;

static SYMBOL: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("ymbol"));
static PROPERTY_KEY: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("PropertyKey"));
static OTHERS: LazyLock<[Finder<'_>; 2]> = LazyLock::new(|| ["ownKeys", "keyof any"].map(Finder::new));
static WAYS_IN: LazyLock<[Finder<'_>; 3]> = LazyLock::new(|| ["import", "require", "Proxy"].map(Finder::new));

/// Whether the text has any of the words by which symbols come in.
pub(super) fn mentions_symbols(text: &str) -> bool {
    [&*SYMBOL, &*PROPERTY_KEY].into_iter().chain(&*OTHERS).any(|word| word.find(text.as_bytes()).is_some())
}

/// Whether a symbol can come into the file, by an import or otherwise.
pub fn may_have_symbols(text: &str) -> bool {
    WAYS_IN.iter().any(|word| word.find(text.as_bytes()).is_some()) || mentions_symbols(text)
}
