use std::path::Path;

use oxc_allocator::Allocator;
use oxc_ast::ast::Program;
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{SourceType, Span};

/// One program of a file. Its spans are byte offsets into the whole file's text, and the tree has no
/// nodes for parentheses.
pub struct Script<'a> {
    pub program: &'a Program<'a>,
    /// Part of a component, whose template can read and assign the top-level bindings.
    pub embedded: bool,
}

#[derive(Debug)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
}

#[derive(Debug)]
pub enum ParseFailure {
    Syntax(SyntaxError),
    /// Flow syntax, which is skipped with a notice.
    Flow,
    /// Beyond a documented limit.
    Refused(SyntaxError),
}

/// Parses `text` as the language that `path` names and hands each program to `visit`, which may parse
/// other files in turn.
pub fn parse(path: &Path, text: &str, mut visit: impl FnMut(&Script<'_>)) -> Result<(), ParseFailure> {
    let source_type = SourceType::from_path(path).unwrap_or_default();
    let source_type = source_type.with_jsx(source_type.is_jsx() || source_type.is_javascript());
    let options =
        ParseOptions { preserve_parens: false, allow_return_outside_function: true, ..ParseOptions::default() };
    let allocator = Allocator::default();
    let parsed = Parser::new(&allocator, text, source_type).with_options(options).parse();
    if parsed.is_flow_language {
        return Err(ParseFailure::Flow);
    }
    if let Some(error) = parsed.diagnostics.iter().next() {
        return Err(ParseFailure::Syntax(SyntaxError { message: error.message.to_string(), span: Span::default() }));
    }
    visit(&Script { program: allocator.alloc(parsed.program), embedded: false });
    Ok(())
}
