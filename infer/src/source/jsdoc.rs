//! The tags of JSDoc comments, read from the text alone.

use oxc_ast::ast::{Comment, Program};
use oxc_span::{GetSpan, Span};

use super::{is_in_name, part_at};
use crate::limits::{MAX_COMMENT_BYTES, MAX_STRING, MAX_WIDTH};

/// `@name {type} rest`
#[derive(Clone, Copy)]
pub(crate) struct Tag<'a> {
    pub name: &'a str,
    pub at: u32,
    pub braced: Option<&'a str>,
    rest: &'a str,
}

/// A name that `@typedef` or `@import` declares.
#[derive(Clone, Copy)]
pub(crate) struct Typedef<'a> {
    pub name: &'a str,
    /// Where its tag starts, plus the place in the list for an imported name.
    pub at: u32,
    pub import: Option<Import<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Import<'a> {
    pub specifier: &'a str,
    pub name: &'a str,
}

impl<'a> Tag<'a> {
    pub fn all(program: &Program<'a>, comment: &Comment) -> impl Iterator<Item = Self> + use<'a> {
        Self::within(program.source_text, comment.content_span())
    }

    /// The one tag that `is_wanted` among those about the code after `comment`. Of two, neither is to be trusted.
    pub fn about_code(program: &Program<'a>, comment: &Comment, is_wanted: impl Fn(&Self) -> bool) -> Option<Self> {
        let mut in_typedef = false;
        // These start a signature or a type of their own, which the next tags describe.
        let tags = Self::all(program, comment).take_while(|it| !matches!(it.name, "callback" | "overload"));
        let mut wanted = tags.filter(|it| {
            in_typedef |= it.name == "typedef" && it.braced.is_none();
            !in_typedef && is_wanted(it)
        });
        wanted.next().filter(|_| wanted.next().is_none())
    }

    fn within(source: &'a str, span: Span) -> impl Iterator<Item = Self> {
        let text = span.source_text(source);
        let starts = memchr::memchr_iter(b'@', text.as_bytes());
        starts.filter(|&at| text[..at].ends_with([' ', '\t', '*', '\n', '\r']) || at == 0).map(move |at| {
            let after = &text[at + 1..];
            let (name, rest) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
            let rest = rest.trim_start_matches([' ', '\t']);
            let (braced, rest) = split_braced(rest).map_or((None, rest), |(braced, rest)| (Some(braced), rest));
            Self { name, at: span.start + at as u32, braced, rest: rest.trim_start_matches([' ', '\t']) }
        })
    }

    /// The tag at [`Typedef::at`], and the `@property` tags that belong to it.
    pub fn of_typedef(program: &Program<'a>, at: u32) -> Option<(Self, impl Iterator<Item = Self> + use<'a>)> {
        let source = program.source_text;
        let comment = part_at(&program.comments, Span::sized(at, 1), |it| it.span)?;
        let start = memchr::memrchr(b'@', &source.as_bytes()[..=at as usize])?;
        let mut tags = Self::within(source, Span::new(start as u32, comment.content_span().end));
        let tag = tags.next()?;
        let own = tags.take_while(|it| !matches!(it.name, "typedef" | "callback"));
        Some((tag, own.filter(|it| matches!(it.name, "property" | "prop"))))
    }

    /// Whether its comment declares a type, rather than documenting code.
    pub fn is_beside_typedef(&self, program: &Program<'a>) -> bool {
        let comment =
            part_at(&program.comments, self.span(), |it| it.span).filter(|it| it.span.size() <= MAX_COMMENT_BYTES);
        comment.is_none_or(|it| Self::all(program, it).any(|it| matches!(it.name, "callback" | "typedef")))
    }

    /// The name after the type, and whether it is `[optional]`.
    pub fn subject(&self) -> (&'a str, bool) {
        let rest = self.rest.strip_prefix('[').unwrap_or(self.rest);
        let end = rest.find(|c: char| !is_in_name(c) && c != '.').unwrap_or(rest.len());
        (&rest[..end], rest.len() < self.rest.len() || self.braced.is_some_and(|it| it.ends_with('=')))
    }

    /// The names of `@import { a, b as c } from "…"`.
    pub fn imported_names(&self) -> impl Iterator<Item = Typedef<'a>> + use<'a> {
        let (at, rest) = (self.at, &self.rest[..self.rest.floor_char_boundary(MAX_STRING)]);
        let specifier = rest.split(['"', '\'']).nth(1);
        let names = self.braced.into_iter().flat_map(|list| list.split(',')).filter_map(|item| {
            let mut words = item.split(|c: char| c.is_whitespace() || c == '*').filter(|word| !word.is_empty());
            let imported = words.next()?;
            Some((words.next_back().unwrap_or(imported), imported))
        });
        names.zip(1..).map(move |((local, name), nth)| Typedef {
            name: local,
            at: at + nth,
            import: specifier.map(|specifier| Import { specifier, name }),
        })
    }

    /// The names of `@template {bound} const A, [B=default]`.
    pub fn parameter_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let rest = &self.rest[..self.rest.floor_char_boundary(MAX_STRING)];
        let list = rest.split('@').next().unwrap_or_default();
        list.split(',').filter_map(|mut item| {
            std::iter::from_fn(|| take_word(&mut item)).find(|word| !matches!(*word, "const" | "in" | "out"))
        })
    }

    pub fn span(&self) -> Span {
        Span::sized(self.at, 1 + self.name.len() as u32)
    }
}

fn take_word<'a>(text: &mut &'a str) -> Option<&'a str> {
    let start = &text[text.find(is_in_name)?..];
    let word;
    (word, *text) = start.split_at(start.find(|it| !is_in_name(it)).unwrap_or(start.len()));
    Some(word)
}

/// Splits `{inside} rest`.
fn split_braced(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('{')?;
    let mut depth = 1;
    let end = text.bytes().take(MAX_STRING).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })?;
    Some((&text[..end], &text[end + 1..]))
}

/// The JSDoc comment just before the code that starts at `start`.
pub(crate) fn comment_before<'a>(program: &'a Program<'a>, start: u32) -> Option<&'a Comment> {
    documentation_among(program, start, 1).next()
}

/// Whether `last`, or the comment before it, has an `@overload`.
pub(crate) fn has_overloads<'a>(program: &'a Program<'a>, last: &Comment) -> bool {
    documentation_among(program, last.attached_to, 2)
        .flat_map(|it| Tag::all(program, it))
        .any(|it| it.name == "overload")
}

/// Those of the `nearest` comments before `start` that document the code there.
fn documentation_among<'a>(program: &'a Program<'a>, start: u32, nearest: usize) -> impl Iterator<Item = &'a Comment> {
    let before = &program.comments[..program.comments.partition_point(|it| it.span.end <= start)];
    let documents =
        move |it: &&Comment| it.attached_to == start && it.is_jsdoc() && it.span.size() <= MAX_COMMENT_BYTES;
    before.iter().rev().take(nearest).filter(documents)
}

/// The tags of all the file's comments. TypeScript takes no types from them.
pub(crate) fn tags<'a>(program: &'a Program<'a>) -> impl Iterator<Item = Tag<'a>> {
    let comments = if program.source_type.is_typescript() { &[] } else { &program.comments[..] };
    comments.iter().filter(|it| it.is_jsdoc()).flat_map(|it| Tag::all(program, it))
}

/// Whether the file starts with a line comment such as `// @ts-check`.
pub(super) fn has_pragma(program: &Program<'_>, pragma: &str) -> bool {
    let code = program.body.first().map_or(u32::MAX, |it| it.span().start);
    let leading = program.comments.iter().take(MAX_WIDTH).take_while(|it| it.span.end <= code);
    leading
        .filter(|it| it.is_line())
        .any(|it| it.content_span().source_text(program.source_text).split_whitespace().next() == Some(pragma))
}
