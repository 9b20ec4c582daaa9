//! Types in JSDoc comments. Their syntax is near enough to TypeScript's for its parser.

use oxc_allocator::Allocator;
use oxc_ast::{AstKind, ast::*};
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, SourceType, Span};
use oxc_syntax::node::NodeId;

use crate::{
    limits::MAX_COMMENT_BRACKETS,
    lower::{Lowerer, TypeScope, exports::es::import_term},
    model::*,
    source::{
        Meaning, Typedefs, block_around,
        jsdoc::{self, Tag},
    },
};

impl<'a> Lowerer<'a> {
    /// The JSDoc comment of the statement or member that `node` begins.
    pub fn documentation(&self, node: NodeId) -> Option<&'a Comment> {
        if self.tree.is_typescript() || !self.tree.reads_types_in_comments || self.tree.program.comments.is_empty() {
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
        let mut heads = std::iter::once(self.tree.span(node)).chain(heads.map(|(kind, _)| kind.span()));
        heads.find_map(|head| jsdoc::comment_before(self.tree.program, head.start))
    }

    /// The type in the `@type` or `@satisfies` tag of a declaration.
    pub fn documented_type(&self, node: NodeId, tag: &str) -> Option<TermRef> {
        let tag = Tag::about_code(self.tree.program, self.documentation(node)?, |it| it.name == tag)?;
        Some(self.parse_type(tag.braced?, node, tag.span()))
    }

    pub fn documented_result(&self, function: NodeId, is_generator: bool) -> Option<TermRef> {
        let is_wanted = |it: &Tag<'_>| matches!(it.name, "return" | "returns");
        let tag = Tag::about_code(self.tree.program, self.documentation(function)?, is_wanted)?;
        // The comment of a generator often gives the type of its items instead.
        let text = tag.braced.filter(|it| !is_generator || it.contains('<'))?;
        Some(self.parse_type(text, function, tag.span()))
    }

    pub fn has_documented_overloads(&self, function: NodeId) -> bool {
        self.documentation(function).is_some_and(|it| jsdoc::has_overloads(self.tree.program, it))
    }

    pub fn documented_parameter(&self, function: NodeId, name: &str) -> Option<TermRef> {
        let is_wanted = |it: &Tag<'_>| it.name == "param" && it.subject().0 == name;
        let tag = Tag::about_code(self.tree.program, self.documentation(function)?, is_wanted)?;
        Some(self.parse_type(tag.braced?, function, tag.span()))
    }

    /// Whether a comment casts the expression, as `/** @type {T} */ (expression)` does.
    pub fn is_cast_by_comment(&self, span: Span) -> bool {
        let before = self.tree.text(Span::new(0, span.start)).trim_end();
        before.strip_suffix('(').is_some_and(|before| before.trim_end().ends_with("*/"))
    }

    /// The type of `/** @type {T} */ (node)`.
    pub fn documented_cast(&self, node: NodeId) -> Option<TermRef> {
        let (tree, span) = (self.tree, self.tree.span(node));
        let is_whole = tree.program.source_text[span.end as usize..].trim_start().starts_with(')');
        if tree.is_typescript() || !is_whole || !self.is_cast_by_comment(span) {
            return None;
        }
        let comments = &tree.program.comments;
        let comment = comments[..comments.partition_point(|it| it.span.end <= span.start)].last()?;
        let tag = Tag::about_code(tree.program, comment, |it| it.name == "type")?;
        Some(self.parse_type(tag.braced?, node, tag.span()))
    }

    fn parse_type(&self, text: &str, near: NodeId, span: Span) -> TermRef {
        let text = text.trim();
        let (text, is_optional) = text.strip_suffix('=').map_or((text, false), |required| (required, true));
        let (text, is_nullable) = text.strip_prefix('?').map_or((text, false), |required| (required, true));
        if text.matches(['(', '[', '{', '<', '?']).count() > MAX_COMMENT_BRACKETS {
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
        self.typedefs.get_or_init(|| Typedefs::of(self.tree))
    }

    /// The type that comments give to a name in the tag at `tag`.
    pub fn typedef_named(&self, name: &str, tag: Span) -> Option<TermRef> {
        Some(self.meant_type(self.typedefs().meaning(self.tree, name, tag.start)?))
    }

    fn meant_type(&self, meaning: Meaning) -> TermRef {
        match meaning {
            Meaning::Typedef(at) => self.defer(Definition::Typedef(at)),
            Meaning::Unknown => Term::unknown(),
        }
    }

    pub fn add_typedefs(&self, exports: &mut Exports) {
        for (name, meaning) in self.typedefs().exported() {
            exports.types.entry(name.into()).or_insert_with(|| self.meant_type(meaning));
        }
    }

    pub fn typedef(&self, at: u32) -> TermRef {
        let Some((tag, properties)) = Tag::of_typedef(self.tree.program, at) else { return Term::unknown() };
        if tag.name == "import" {
            let import = tag.imported_names().find(|it| it.at == at).and_then(|it| it.import);
            return import.map_or_else(Term::unknown, |it| import_term(it.specifier, Some(it.name), tag.span()));
        }
        let block = block_around(self.tree, at);
        let body = match tag.braced {
            Some(text) if tag.name == "template" => {
                Term::union(vec![self.parse_type(text, block, tag.span()), Term::known(Value::Inexact)])
            }
            Some(text) if !text.eq_ignore_ascii_case("object") => self.parse_type(text, block, tag.span()),
            _ => self.documented_shape(tag, properties, block),
        };
        TypeTerm::Generic { parameters: Default::default(), body }.into()
    }

    fn documented_shape(&self, typedef: Tag<'a>, properties: impl Iterator<Item = Tag<'a>>, block: NodeId) -> TermRef {
        let entries = properties.map(|tag| {
            let (name, optional) = tag.subject();
            let Some(text) = tag.braced.filter(|_| !name.is_empty()) else { return Entry::Open };
            let value = self.parse_type(text, block, tag.span());
            let traits =
                MemberTraits { optional: optional || name.contains('.'), typed: true, ..MemberTraits::default() };
            Entry::Member { key: KeyTerm::Name(name.into()), value, traits, span: tag.span() }
        });
        let (name, span) = (Some(typedef.subject().0.into()), typedef.span());
        TableTerm { kind: TableKind::Type, name, span, entries: entries.collect(), frozen: false }.into()
    }
}
