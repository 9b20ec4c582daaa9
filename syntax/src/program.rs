//! From text to one program that is within the limits.

use oxc_ast::ast::Program;
use oxc_semantic::{Semantic, SemanticBuilder, Stats};
use oxc_span::{SourceType, Span};

use crate::{
    MAX_FILE_BYTES, THREAD_STACK_BYTES,
    arena::with_arena,
    limits::{CALL_STACK_BYTES, Limit},
    tree, watchdog,
};

/// One program of a file. Its spans are byte offsets into the whole file's text, and the tree has no
/// nodes for parentheses.
pub struct Script<'a> {
    pub program: &'a Program<'a>,
    /// Part of a component, whose template can read and assign the top-level bindings.
    pub embedded: bool,
    /// No fewer than the program has.
    tokens: u32,
}

impl<'a> Script<'a> {
    /// Builds the scopes, references and nodes, in tables sized by an estimate, which saves a walk to count them.
    pub fn semantic(&self) -> Semantic<'a> {
        let stats = Stats::new(self.tokens, self.tokens / 24, self.tokens / 12, self.tokens / 5);
        SemanticBuilder::new().with_build_nodes(true).with_stats(stats).build(self.program).semantic
    }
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

impl Limit {
    pub(crate) fn at(self, offset: u32) -> ParseFailure {
        ParseFailure::Refused(SyntaxError { message: self.to_string(), span: Span::empty(offset) })
    }
}

pub(crate) fn check_size(text: &str) -> Result<(), ParseFailure> {
    if text.len() > MAX_FILE_BYTES { Err(Limit::FileSize.at(0)) } else { Ok(()) }
}

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub file: &'a str,
    /// `file`, or its start with everything but the program blanked.
    pub code: &'a str,
    pub embedded: bool,
}

/// Visits the first of the `readings` that parses. When none does, the error is from the one that got furthest.
pub(crate) fn parse_program(
    source: Source<'_>,
    readings: &[SourceType],
    visit: &mut dyn FnMut(&Script<'_>),
) -> Result<(), ParseFailure> {
    stacker::maybe_grow(CALL_STACK_BYTES, THREAD_STACK_BYTES, || {
        let mut furthest: Option<SyntaxError> = None;
        for &reading in readings {
            match parse_as(source, reading, visit) {
                Err(ParseFailure::Syntax(error)) => {
                    furthest = furthest.filter(|it| it.span.start >= error.span.start).or(Some(error));
                }
                result => return result,
            }
        }
        furthest.map_or(Ok(()), |error| Err(ParseFailure::Syntax(error)))
    })
}

fn parse_as(source: Source<'_>, reading: SourceType, visit: &mut dyn FnMut(&Script<'_>)) -> Result<(), ParseFailure> {
    with_arena(|arena| {
        let (mut parsed, most_tokens) = watchdog::parse(arena, source.code, reading)?;
        // Published declarations break rules of `tsc` that `skipLibCheck` hides. Their tree is whole.
        let lenient = reading.is_typescript_definition() && !parsed.panicked;
        let mut errors = parsed.diagnostics.iter().filter(|it| !(lenient && it.code.is_some()));
        // Babel takes decorators on parameters. The parser keeps them in the tree, but allows them only in TypeScript.
        let takes_decorators = reading.is_javascript() && !parsed.panicked;
        if let Some(error) = errors.find(|it| !(takes_decorators && it.message == "Decorators are not valid here.")) {
            let label = error.labels.iter().find(|it| it.primary()).or(error.labels.first());
            // Some errors at the end of the text have no place, or an inexact one.
            let clamp = |offset: u32| source.file.floor_char_boundary((offset as usize).min(source.code.len())) as u32;
            let span = label.map_or(Span::empty(u32::MAX), |it| it.span());
            let span = Span::new(clamp(span.start), clamp(span.end.max(span.start)));
            return Err(ParseFailure::Syntax(SyntaxError { message: error.message.to_string(), span }));
        }
        parsed.program.source_text = source.file;
        let program = arena.alloc(parsed.program);
        let tokens = most_tokens.min(source.code.len() + 1) as u32;
        tree::check_depth(program, tokens)?;
        visit(&Script { program, embedded: source.embedded, tokens });
        Ok(())
    })
}
