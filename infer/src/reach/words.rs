//! What a file's text shows about symbols.

use std::sync::LazyLock;

use memchr::memmem::Finder;
use oxc_ast::ast::{Comment, Program};

static SYMBOL: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("ymbol"));
static PROPERTY_KEY: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("PropertyKey"));
static LOWER_CASE: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("symbol"));
static TYPEOF: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("typeof "));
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

/// The JSDoc comments whose types name a symbol or a `@typedef` with one in it, in source order.
pub(super) fn comments_with_symbol_types<'a>(program: &'a Program<'a>, counts_typeof: bool) -> Vec<&'a Comment> {
    let text = |comment: &Comment| comment.span.source_text(program.source_text);
    let documentation = program.comments.iter().filter(|it| it.is_jsdoc());
    let words = [&*LOWER_CASE, &*PROPERTY_KEY, &*TYPEOF];
    let words = &words[..2 + usize::from(counts_typeof)];
    let has_word = |text: &str| words.iter().any(|word| word.find(text.as_bytes()).is_some());
    let has_symbol_type =
        |text: &str| has_word(text) && text.split('{').skip(1).filter_map(|it| it.split('}').next()).any(has_word);
    let typed: Vec<_> = documentation.clone().filter(|it| has_symbol_type(text(it))).collect();
    if typed.iter().any(|it| text(it).contains("@typedef")) { documentation.collect() } else { typed }
}
