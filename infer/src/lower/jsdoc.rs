//! Types in JSDoc comments. Their syntax is near enough to TypeScript's for its parser.

use oxc_allocator::Allocator;
use oxc_ast::{AstKind, ast::*};
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, SourceType, Span};
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashMap;

use super::{Lowerer, TypeScope, exports::import_term};
use crate::{
    object::TableKind,
    term::{Definition, Entry, Exports, KeyTerm, MemberTraits, TableTerm, Term, TermRef, TypeTerm},
    value::Value,
};

/// Bounds on a type's text. They keep the parser's recursion and backtracking small.
const MAX_LENGTH: usize = 1000;
const MAX_OPENERS: usize = 20;
/// A declaration's comment is read for each question about it, and not at all beyond this many bytes.
const MAX_COMMENT: u32 = 20_000;

/// The names that `@typedef` and `@import` declare, each with the position of its tag.
pub(super) type Typedefs<'a> = FxHashMap<&'a str, u32>;

/// `@name {type} rest`
#[derive(Clone, Copy)]
struct Tag<'a> {
    name: &'a str,
    at: u32,
    braced: Option<&'a str>,
    rest: &'a str,
}

impl<'a> Tag<'a> {
    /// The tags of the comment text at `span`.
    fn all(source: &'a str, span: Span) -> impl Iterator<Item = Self> {
        let text = span.source_text(source);
        let starts = text.match_indices('@').map(|(at, _)| at);
        starts.filter(|&at| text[..at].ends_with([' ', '\t', '*', '\n', '\r']) || at == 0).map(move |at| {
            let after = &text[at + 1..];
            let (name, rest) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
            let rest = rest.trim_start_matches([' ', '\t']);
            let (braced, rest) = split_braced(rest).map_or((None, rest), |(braced, rest)| (Some(braced), rest));
            Self { name, at: span.start + at as u32, braced, rest: rest.trim_start_matches([' ', '\t']) }
        })
    }

    /// The name after the type, and whether it is `[optional]`.
    fn subject(&self) -> (&'a str, bool) {
        let rest = self.rest.strip_prefix('[').unwrap_or(self.rest);
        let end = rest.find(|c: char| !c.is_alphanumeric() && !"_$.".contains(c)).unwrap_or(rest.len());
        (&rest[..end], rest.len() < self.rest.len() || self.braced.is_some_and(|it| it.ends_with('=')))
    }

    /// The local and imported names of `@import { a, b as c } from "…"`.
    fn imported_names(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        self.braced.into_iter().flat_map(|list| list.split(',')).filter_map(|item| {
            let mut words = item.split(|c: char| c.is_whitespace() || c == '*').filter(|word| !word.is_empty());
            let imported = words.next()?;
            Some((words.next_back().unwrap_or(imported), imported))
        })
    }

    fn span(&self) -> Span {
        Span::sized(self.at, 1 + self.name.len() as u32)
    }
}

/// Splits `{inside} rest`.
fn split_braced(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('{')?;
    let mut depth = 1;
    let end = text.bytes().take(MAX_LENGTH).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })?;
    Some((&text[..end], &text[end + 1..]))
}

impl<'a> Lowerer<'a> {
    fn tags(&self, comment: &Comment) -> impl Iterator<Item = Tag<'a>> + use<'a> {
        Tag::all(self.tree.program.source_text, comment.content_span())
    }

    /// The JSDoc comment of the statement or member that `node` begins.
    pub fn documentation(&self, node: NodeId) -> Option<&'a Comment> {
        let comments = &self.tree.program.comments;
        if self.tree.is_typescript() || comments.is_empty() {
            return None;
        }
        let heads = self.tree.ancestors(node).take_while(|&(kind, child)| match kind {
            AstKind::VariableDeclaration(it) => it.declarations.first().is_some_and(|first| first.span == child),
            AstKind::VariableDeclarator(_)
            | AstKind::ExportDeclaration(_)
            | AstKind::ExportDefaultDeclaration(_)
            | AstKind::MethodDefinition(_)
            | AstKind::PropertyDefinition(_)
            | AstKind::ObjectProperty(_)
            | AstKind::AssignmentExpression(_) => true,
            _ => false,
        });
        std::iter::once(self.tree.span(node)).chain(heads.map(|(kind, _)| kind.span())).find_map(|head| {
            let before = comments[..comments.partition_point(|comment| comment.span.end <= head.start)].last()?;
            (before.attached_to == head.start && before.is_jsdoc() && before.span.size() <= MAX_COMMENT)
                .then_some(before)
        })
    }

    /// The type in the `@type`, `@satisfies` or `@returns` tag of a declaration.
    pub fn documented_type(&self, node: NodeId, tag: &str) -> Option<TermRef> {
        let tag = self.tags(self.documentation(node)?).find(|it| it.name == tag)?;
        Some(self.parse_type(tag.braced?, node, tag.span()))
    }

    pub(super) fn documented_parameter(&self, function: NodeId, name: &str) -> Option<TermRef> {
        let tag = self.tags(self.documentation(function)?).find(|it| it.name == "param" && it.subject().0 == name)?;
        Some(self.parse_type(tag.braced?, function, tag.span()))
    }

    /// Whether a comment casts the expression, as `/** @type {T} */ (expression)` does.
    pub fn is_cast_by_comment(&self, span: Span) -> bool {
        let before = self.tree.text(Span::new(0, span.start)).trim_end();
        before.strip_suffix('(').is_some_and(|before| before.trim_end().ends_with("*/"))
    }

    fn parse_type(&self, text: &str, near: NodeId, span: Span) -> TermRef {
        let text = text.trim();
        let (text, is_optional) = text.strip_suffix('=').map_or((text, false), |required| (required, true));
        let (text, is_nullable) = text.strip_prefix('?').map_or((text, false), |required| (required, true));
        if text.matches(['(', '[', '{', '<', '?']).count() > MAX_OPENERS {
            return Term::unknown();
        }
        let lines: Vec<_> = text.split(['\n', '\r']).map(|line| line.trim_start().trim_start_matches('*')).collect();
        let source = format!("type _={}", lines.join("\n").trim_start_matches('!').replace(".<", "<"));
        let allocator = Allocator::with_capacity(2048);
        let options = ParseOptions { preserve_parens: false, ..ParseOptions::default() };
        let parsed = Parser::new(&allocator, &source, SourceType::ts()).with_options(options).parse();
        let ([Statement::TSTypeAliasDeclaration(alias)], true) =
            (&parsed.program.body[..], parsed.diagnostics.is_empty())
        else {
            return Term::unknown();
        };
        let mut members = vec![self.type_in(&alias.type_annotation, TypeScope::Comment { near, span })];
        members.extend(is_optional.then(|| Term::known(Value::UNDEFINED)));
        members.extend(is_nullable.then(|| Term::known(Value::Null)));
        Term::union(members)
    }

    fn typedefs(&self) -> &Typedefs<'a> {
        self.typedefs.get_or_init(|| {
            let mut typedefs = Typedefs::default();
            let comments = self.tree.program.comments.iter().filter(|it| it.is_jsdoc() && !self.tree.is_typescript());
            for tag in comments.flat_map(|comment| self.tags(comment)) {
                match tag.name {
                    "typedef" => typedefs.extend([(tag.subject().0, tag.at)]),
                    "import" => {
                        typedefs.extend(tag.imported_names().zip(1..).map(|((local, _), nth)| (local, tag.at + nth)))
                    }
                    _ => {}
                }
            }
            typedefs
        })
    }

    pub(super) fn typedef_named(&self, name: &str) -> Option<Definition> {
        self.typedefs().get(name).map(|&at| Definition::Typedef(at))
    }

    pub(super) fn add_typedefs(&self, exports: &mut Exports) {
        for (&name, &at) in self.typedefs() {
            exports.types.entry(name.into()).or_insert_with(|| self.defer(Definition::Typedef(at)));
        }
    }

    /// `at` is where the tag starts, plus the place in the list for an imported name.
    pub(super) fn typedef(&self, at: u32) -> TermRef {
        let comments = &self.tree.program.comments;
        let Some(comment) = comments.get(comments.partition_point(|comment| comment.span.end <= at)) else {
            return Term::unknown();
        };
        let source = self.tree.program.source_text;
        let start = source.as_bytes()[..=at as usize].iter().rposition(|&byte| byte == b'@').unwrap_or_default();
        let mut tags = Tag::all(source, Span::new(start as u32, comment.content_span().end));
        let Some(tag) = tags.next() else { return Term::unknown() };
        if tag.name == "import" {
            let name = tag.imported_names().nth((at - tag.at).saturating_sub(1) as usize);
            let import = name.zip(tag.rest.split(['"', '\'']).nth(1));
            return import.map_or_else(Term::unknown, |((_, name), from)| import_term(from, Some(name), tag.span()));
        }
        let body = match tag.braced {
            Some(text) if !text.eq_ignore_ascii_case("object") => self.parse_type(text, NodeId::ROOT, tag.span()),
            _ => self.documented_shape(tag, tags.take_while(|it| !matches!(it.name, "typedef" | "callback"))),
        };
        TypeTerm::Generic { parameters: Default::default(), body }.into()
    }

    fn documented_shape(&self, typedef: Tag<'a>, tags: impl Iterator<Item = Tag<'a>>) -> TermRef {
        let entries = tags.filter(|tag| matches!(tag.name, "property" | "prop")).map(|tag| {
            let (name, optional) = tag.subject();
            let Some(text) = tag.braced.filter(|_| !name.is_empty()) else { return Entry::Open };
            let value = self.parse_type(text, NodeId::ROOT, tag.span());
            let traits =
                MemberTraits { optional: optional || name.contains('.'), typed: true, ..MemberTraits::default() };
            Entry::Member { key: KeyTerm::Name(name.into()), value, traits, span: tag.span() }
        });
        let (name, span) = (Some(typedef.subject().0.into()), typedef.span());
        TableTerm { kind: TableKind::Type, name, span, entries: entries.collect(), frozen: false }.into()
    }
}
