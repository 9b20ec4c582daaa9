//! Tells a file in Flow from JavaScript with a syntax error.

use oxc_ast::ast::{ImportDeclaration, ImportSpecifier, TSInterfaceDeclaration, TSType};
use oxc_ast_visit::{Visit, walk};
use oxc_span::Span;

use crate::{
    ParseFailure, Script,
    language::TSX,
    program::{Source, parse_program},
};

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

/// Whether Flow is why the text does not parse as JavaScript at `error`.
pub(crate) fn explains(source: Source<'_>, error: Span) -> bool {
    has_pragma(source.code, "@flow") || has_pragma(source.code, "@noflow") || has_annotations(source, error)
}

/// Most of Flow is TypeScript too. Where it is not, that reading still gets past the start of the first type.
fn has_annotations(source: Source<'_>, error: Span) -> bool {
    let mut has_types = false;
    match parse_program(source, &[TSX], &mut |script| has_types = declares_types(script)) {
        Ok(()) => has_types,
        // Some errors point at what precedes the annotation.
        Err(ParseFailure::Syntax(later)) => {
            [error.start, error.end].iter().any(|&at| starts_type(source.code, at as usize, later.span.start as usize))
        }
        Err(_) => false,
    }
}

fn starts_type(text: &str, error: usize, typescript_error: usize) -> bool {
    let Some((before, after)) = text.split_at_checked(error) else { return false };
    let line = text[before.rfind(['\n', '\r']).map_or(0, |at| at + 1)..].trim_start();
    let line = line.strip_prefix("export ").unwrap_or(line);
    let starts_line = |words: &[&str]| words.iter().any(|it| line.starts_with(it));
    let after = after.trim_start();
    match after.strip_prefix("?:").or(after.strip_prefix([':', '<'])).map(str::trim_start) {
        // `?T` is Flow's alone.
        Some(annotation) => annotation.starts_with('?') || typescript_error > text.len() - annotation.len(),
        None if starts_line(&["import typeof ", "opaque type ", "declare "]) => true,
        None => starts_line(&["type ", "interface ", "import type "]) && typescript_error > text.len() - after.len(),
    }
}

fn declares_types(script: &Script<'_>) -> bool {
    struct Types(bool);
    impl Visit<'_> for Types {
        fn visit_ts_type(&mut self, _: &TSType<'_>) {
            self.0 = true;
        }

        fn visit_ts_interface_declaration(&mut self, _: &TSInterfaceDeclaration<'_>) {
            self.0 = true;
        }

        fn visit_import_declaration(&mut self, it: &ImportDeclaration<'_>) {
            self.0 |= it.import_kind.is_type();
            walk::walk_import_declaration(self, it);
        }

        fn visit_import_specifier(&mut self, it: &ImportSpecifier<'_>) {
            self.0 |= it.import_kind.is_type();
        }
    }
    let mut types = Types(false);
    types.visit_program(script.program);
    types.0
}

fn has_pragma(text: &str, pragma: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'@', bytes).filter(|&at| text[at..].starts_with(pragma)).any(|at| {
        let opens = bytes[..at].last().is_some_and(|it| it.is_ascii_whitespace() || matches!(it, b'*' | b'/'));
        opens && bytes.get(at + pragma.len()).is_none_or(|it| it.is_ascii_whitespace() || *it == b'*')
    })
}
