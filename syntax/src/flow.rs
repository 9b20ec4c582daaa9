//! The pragma that marks a file as Flow.

/// Whether a comment above the first statement has the pragma `@flow`.
pub(crate) fn is_declared(text: &str) -> bool {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|it: char| it.is_whitespace() || it == ';');
        let length = match rest.as_bytes() {
            [b'/', b'/', ..] | [b'#', b'!', ..] => memchr::memchr2(b'\n', b'\r', rest.as_bytes()),
            [b'/', b'*', body @ ..] => memchr::memmem::find(body, b"*/").map(|end| end + 4),
            _ if rest.starts_with("'use strict'") || rest.starts_with("\"use strict\"") => Some("'use strict'".len()),
            _ => return false,
        };
        let (comment, after) = rest.split_at(length.unwrap_or(rest.len()));
        if has_pragma(comment, "@flow") {
            return true;
        }
        rest = after;
    }
}

/// Whether a pragma is anywhere in the text, which explains why it does not parse.
pub(crate) fn is_mentioned(text: &str) -> bool {
    has_pragma(text, "@flow") || has_pragma(text, "@noflow")
}

fn has_pragma(text: &str, pragma: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'@', bytes).filter(|&at| text[at..].starts_with(pragma)).any(|at| {
        let opens = bytes[..at].last().is_some_and(|it| it.is_ascii_whitespace() || matches!(it, b'*' | b'/'));
        opens && bytes.get(at + pragma.len()).is_none_or(|it| it.is_ascii_whitespace() || *it == b'*')
    })
}
