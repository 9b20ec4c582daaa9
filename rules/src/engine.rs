use std::path::Path;

use oxc_ast::AstKind;
use oxc_semantic::SemanticBuilder;
use oxc_span::Span;
use symlint_infer::Project;
use symlint_syntax::Script;

use crate::{Category, Edit, Finding, Fix, FixKind, Label, RuleMeta};

/// A rule that is on, with the names of its options that are on.
#[derive(Debug, Clone)]
pub struct ActiveRule {
    pub rule: &'static RuleMeta,
    pub options: Vec<&'static str>,
}

#[derive(Debug, Clone, Default)]
pub struct Settings {
    /// Properties of `Symbol` that exist at run time besides the standard ones, without `Symbol.`.
    pub known_symbols: Vec<String>,
}

pub struct Request<'a> {
    /// Absolute.
    pub path: &'a Path,
    pub project: &'a Project,
    pub rules: &'a [ActiveRule],
    pub settings: &'a Settings,
}

pub(crate) static WRAPPER: RuleMeta = RuleMeta {
    name: "no-symbol-wrapper",
    category: Category::Suspicious,
    summary: "Reports `new Symbol()`.",
    fixes: &[FixKind::Safe],
    options: &[],
};

/// The findings of the active rules, in source order.
pub fn check(script: &Script<'_>, request: &Request<'_>) -> Vec<Finding> {
    if request.rules.is_empty() {
        return Vec::new();
    }
    let semantic = SemanticBuilder::new().with_build_nodes(true).build(script.program).semantic;
    let constructions = semantic.nodes().iter().filter_map(|node| match node.kind() {
        AstKind::NewExpression(new) if new.callee.is_specific_id("Symbol") => Some(new.span),
        _ => None,
    });
    constructions
        .map(|span| Finding {
            rule: &WRAPPER,
            message: "`Symbol` is not a constructor".into(),
            help: "Call it without `new`.".into(),
            labels: vec![Label { text: "this throws".into(), span, file: None }],
            fix: Some(Fix {
                kind: FixKind::Safe,
                title: "Remove `new`".into(),
                edits: vec![Edit { span: Span::sized(span.start, 4), text: String::new() }],
            }),
        })
        .collect()
}

/// Which key a computed key really is.
#[derive(Debug)]
pub struct KeyDescription {
    pub span: Span,
    /// One sentence of Markdown.
    pub text: String,
    /// Where the key was made.
    pub origin: Option<Label>,
}

/// Describes the innermost computed key around `offset`, when anything is known of it.
pub fn describe_key(_script: &Script<'_>, _path: &Path, _project: &Project, _offset: u32) -> Option<KeyDescription> {
    None
}
