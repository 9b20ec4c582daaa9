//! Stops oxc's parser before it exhausts the stack, the memory or the user's patience.
//!
//! The parser recurses and backtracks without limit, and a scan beforehand cannot tell how far: whether
//! `/`, `<` or `(` opens anything depends on the parse. But its lexer looks up a handler for each token in
//! a table that the caller supplies. Ours runs oxc's handler, counts the work, and now and then inspects
//! the parse, unwinding out of it when it is beyond a limit.

use std::{
    cell::{Cell, RefCell},
    mem::offset_of,
    ops::Index,
    ptr,
    rc::Rc,
};

use oxc_allocator::Allocator;
use oxc_parser::{
    Kind, ParseOptions, Parser, ParserReturn,
    config::{LexerConfig, NoTokensLexerConfig, ParserConfig},
    lexer::Lexer,
};
use oxc_span::SourceType;

use crate::{
    ParseFailure,
    limits::{Limit, MAX_MALFORMED_TOKENS, MAX_TREE_BYTES, PARSER_STACK_BYTES},
    unwind::{catch_refusal, refuse},
};

/// Work is counted in bytes read, and this many more for each token.
const TOKEN_WORK: usize = 16;
const WORK_BETWEEN_INSPECTIONS: isize = 8192;
/// Real code takes under 16 for each byte.
const WORK_PER_BYTE: usize = 64;
const WORK_PER_FILE: usize = 32 << 20;

/// What changes with every token.
struct Meter {
    /// Until the next inspection.
    work_left: Cell<isize>,
    /// The address where the last token ended.
    position: Cell<usize>,
}

impl Meter {
    /// Gives the work that was done since the last time.
    fn restart(&self) -> usize {
        WORK_BETWEEN_INSPECTIONS.abs_diff(self.work_left.replace(WORK_BETWEEN_INSPECTIONS))
    }
}

/// What an inspection compares with.
struct Watch {
    arena: Rc<Allocator>,
    length: usize,
    work: usize,
    stack_floor: usize,
}

// The lexer has no room for state of ours. A thread runs one parser at a time.
thread_local! {
    static METER: Meter = const { Meter { work_left: Cell::new(0), position: Cell::new(0) } };
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

/// The parser's result, and an upper bound on the number of tokens that it asked for.
pub(crate) fn parse<'a>(
    arena: &'a Rc<Allocator>,
    text: &'a str,
    source_type: SourceType,
) -> Result<(ParserReturn<'a>, usize), ParseFailure> {
    let stack_floor = stacker::remaining_stack().map_or(0, |bytes| bytes.saturating_sub(PARSER_STACK_BYTES));
    WATCH.set(Some(Watch { arena: Rc::clone(arena), length: text.len(), work: 0, stack_floor }));
    METER.with(|meter| {
        meter.restart();
        meter.position.set(text.as_ptr().addr());
    });
    let options =
        ParseOptions { preserve_parens: false, allow_return_outside_function: true, ..ParseOptions::default() };
    let parser = Parser::new(arena, text, source_type).with_options(options).with_config(Watchdog);
    let parsed = catch_refusal(|| parser.parse());
    let work = WATCH.take().map_or(0, |watch| watch.work) + METER.with(Meter::restart);
    Ok((parsed?, work.saturating_sub(text.len()) / TOKEN_WORK + 1))
}

#[cfg(not(panic = "unwind"))]
compile_error!("a file beyond a limit is left by unwinding, so `panic = \"abort\"` would end the process");

#[derive(Default)]
struct Watchdog;

type Handler = unsafe fn(&mut Lexer<'_, Watchdog>) -> Kind;

impl ParserConfig for Watchdog {
    type LexerConfig = Self;

    fn lexer_config(&self) -> Self {
        Self
    }
}

impl LexerConfig for Watchdog {
    type ByteHandlers = Self;

    const TOKENS_METHOD_IS_STATIC: bool = true;

    #[inline(always)]
    fn tokens(&self) -> bool {
        false
    }

    #[inline(always)]
    fn byte_handlers(&self) -> &Self {
        self
    }
}

impl Index<usize> for Watchdog {
    type Output = Handler;

    #[inline(always)]
    fn index(&self, _first_byte: usize) -> &Handler {
        &(read_token as Handler)
    }
}

type PlainLexer<'a> = Lexer<'a, NoTokensLexerConfig>;

// What the cast in `read_token` relies on, as far as it can be seen from outside oxc.
const _: () = {
    assert!(size_of::<Watchdog>() == 0 && size_of::<NoTokensLexerConfig>() == 0);
    assert!(size_of::<Lexer<'_, Watchdog>>() == size_of::<PlainLexer<'_>>());
    assert!(align_of::<Lexer<'_, Watchdog>>() == align_of::<PlainLexer<'_>>());
    assert!(offset_of!(Lexer<'_, Watchdog>, escaped_strings) == offset_of!(PlainLexer<'_>, escaped_strings));
    assert!(offset_of!(Lexer<'_, Watchdog>, escaped_templates) == offset_of!(PlainLexer<'_>, escaped_templates));
};

/// # Safety
///
/// As for any of oxc's handlers, the lexer is not at the end of the text.
#[inline(always)]
unsafe fn read_token(lexer: &mut Lexer<'_, Watchdog>) -> Kind {
    let before = lexer.remaining().as_bytes();
    // SAFETY: a byte is left, and the handler is the one for that byte. oxc offers handlers only for its
    // own lexers. `PlainLexer` differs from ours in one field that is an empty struct in both, and rustc
    // lays a struct out by the size and alignment of its fields (unless told to randomise layouts).
    let kind = unsafe {
        let handler = NoTokensLexerConfig.byte_handlers()[usize::from(*before.get_unchecked(0))];
        let plain = &mut *ptr::from_mut(lexer).cast::<PlainLexer<'_>>();
        debug_assert!(ptr::eq(plain.remaining().as_bytes(), before));
        handler(plain)
    };
    let position = lexer.remaining().as_ptr().addr();
    let work_left = METER.with(|meter| {
        // This includes regular expressions, JSX text and the rest of a template, which are read between two calls.
        let read = position.saturating_sub(meter.position.replace(position));
        meter.work_left.update(|left| left - (read + TOKEN_WORK).cast_signed());
        meter.work_left.get()
    });
    if work_left < 0 {
        inspect(lexer);
    }
    kind
}

#[cold]
#[inline(never)]
fn inspect(lexer: &Lexer<'_, Watchdog>) {
    WATCH.with_borrow_mut(|watch| {
        let Some(watch) = watch else { return };
        watch.work += METER.with(Meter::restart);
        let offset = (watch.length - lexer.remaining().len()) as u32;
        if stacker::remaining_stack().is_some_and(|bytes| bytes < watch.stack_floor) {
            refuse(Limit::Depth, offset);
        }
        if watch.work > WORK_PER_FILE + WORK_PER_BYTE * watch.length {
            refuse(Limit::Backtracking, offset);
        }
        if watch.arena.used_bytes() > MAX_TREE_BYTES {
            refuse(Limit::TreeSize, offset);
        }
        // The parser copies these errors each time it tries for an arrow function.
        if lexer.errors().len() > MAX_MALFORMED_TOKENS {
            refuse(Limit::MalformedTokens, offset);
        }
    });
}
