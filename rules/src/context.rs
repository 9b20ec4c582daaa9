//! What a rule can ask about the file, and how it reports.

use std::cell::{OnceCell, RefCell};

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::FxHashMap;
use symlint_infer::{
    Inference, Site, Value,
    source::{Tree, is_function},
};

use crate::{
    Edit, Finding, Fix, FixKind, Label, Request, RuleMeta, Settings,
    keys::{KeyUse, Operation},
};

/// Longer code is cut short in a message.
const MAX_QUOTED: usize = 60;

pub(crate) struct Context<'a> {
    pub infer: Inference<'a>,
    pub tree: Tree<'a>,
    request: &'a Request<'a>,
    /// Inference from the code alone, where that differs.
    proof: OnceCell<Option<Inference<'a>>>,
    keys: OnceCell<Vec<KeyUse<'a>>>,
    /// Positions in `keys`, by the last name of the key.
    keys_by_name: OnceCell<FxHashMap<&'a str, Vec<usize>>>,
    /// One for each rule and place.
    findings: RefCell<FxHashMap<(Span, &'static str), Finding>>,
}

impl<'a> Context<'a> {
    pub fn new(infer: Inference<'a>, request: &'a Request<'a>) -> Self {
        let (proof, keys, keys_by_name, findings) = Default::default();
        Self { tree: infer.tree, infer, request, proof, keys, keys_by_name, findings }
    }

    pub fn into_findings(self) -> Vec<Finding> {
        let mut findings: Vec<_> = self.findings.into_inner().into_iter().collect();
        findings.sort_unstable_by_key(|((span, rule), _)| (span.start, span.end, *rule));
        findings.into_iter().map(|(_, finding)| finding).collect()
    }

    pub fn settings(&self) -> &Settings {
        self.request.settings
    }

    /// Whether the file is a test, in which only mistakes are reported.
    pub fn is_in_test(&self) -> bool {
        self.request.is_test
    }

    pub fn has_option(&self, rule: &RuleMeta, option: &str) -> bool {
        self.request.rules.iter().any(|it| it.rule.name == rule.name && it.options.contains(&option))
    }

    pub fn value(&self, expression: &Expression<'_>) -> Value {
        self.infer.value(expression)
    }

    /// What an error may rest on. A JSDoc type that `tsc` does not check may be stale, so it is left out.
    pub fn proven(&self, node: NodeId) -> Value {
        let proof = self.proof.get_or_init(|| {
            Some(Inference::new(self.tree.without_unchecked_types()?, self.request.path, self.request.project))
        });
        proof.as_ref().unwrap_or(&self.infer).value_at(node)
    }

    /// Every use of a key, in source order of the members and calls that hold them.
    pub fn keys(&self) -> &[KeyUse<'a>] {
        self.keys.get_or_init(|| self.tree.kinds().filter_map(|it| KeyUse::of(it, &self.infer)).collect())
    }

    /// The objects, classes and types that have a computed member.
    pub fn containers(&self) -> impl Iterator<Item = AstKind<'a>> + use<'a> {
        let members = self
            .keys()
            .iter()
            .filter(|it| matches!(it.operation, Operation::Entry | Operation::ClassMember | Operation::TypeMember));
        let mut containers: Vec<_> = members.map(|it| self.tree.nodes.parent_id(it.holder.node_id())).collect();
        containers.sort_unstable();
        containers.dedup();
        let tree = self.tree;
        containers.into_iter().map(move |it| tree.kind(it))
    }

    /// The uses of `name` or `….name` as a key.
    pub fn keys_named(&self, name: &str) -> impl Iterator<Item = &KeyUse<'a>> + Clone + use<'_, 'a> {
        let by_name = self.keys_by_name.get_or_init(|| {
            let mut by_name = FxHashMap::<_, Vec<_>>::default();
            for (at, key) in self.keys().iter().enumerate() {
                if let Some(name) = self.tree.last_name(key.expression) {
                    by_name.entry(name).or_default().push(at);
                }
            }
            by_name
        });
        by_name.get(name).into_iter().flatten().map(|&at| &self.keys()[at])
    }

    /// The variables that are used as keys, each with those uses, in order of first use.
    pub fn key_variables(
        &self,
        is_wanted: impl Fn(&KeyUse<'a>, SymbolId) -> bool,
    ) -> Vec<(SymbolId, Vec<&KeyUse<'a>>)> {
        let mut uses = FxHashMap::<_, Vec<_>>::default();
        for key in self.keys() {
            if let Some(variable) = self.tree.variable(key.expression).filter(|&it| is_wanted(key, it)) {
                uses.entry(variable).or_default().push(key);
            }
        }
        let mut uses: Vec<_> = uses.into_iter().collect();
        uses.sort_unstable_by_key(|(_, uses)| uses[0].span().start);
        uses
    }

    /// Code for a message, on one line and in backticks.
    pub fn quote(&self, span: Span) -> String {
        let text = self.tree.text(span);
        let shown = &text[..text.floor_char_boundary(MAX_QUOTED)];
        let more = if shown.len() < text.len() { "…" } else { "" };
        format!("`{}{more}`", shown.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    pub fn site(&self, span: Span) -> Site {
        Site { file: self.request.path.into(), span }
    }

    /// The span of `site` if it is in this file.
    pub fn local(&self, site: Option<&Site>) -> Option<Span> {
        site.filter(|it| self.infer.is_local(it)).map(|it| it.span)
    }

    /// Whether the code around `node` means it to throw: a feature test, or a test of the error.
    pub fn is_meant_to_throw(&self, node: NodeId) -> bool {
        let mut functions = 0;
        self.tree.ancestors(node).take(12).any(|(kind, child)| match kind {
            AstKind::TryStatement(it) => {
                functions == 0 && it.handler.is_some() && it.block.span == child && it.block.body.len() <= 2
            }
            AstKind::Function(_) | AstKind::ArrowFunctionExpression(_) => {
                functions += 1;
                false
            }
            AstKind::CallExpression(it) if functions == 1 && it.callee.span() != child => {
                matches!(self.tree.last_name(&it.callee), Some("throws" | "rejects" | "expect" | "fails"))
            }
            _ => false,
        })
    }

    /// The kind of an edit that removes the error which `node` throws. It is safe only where no working program can
    /// rely on that error, as a function's callers may.
    pub fn fix_for_error(&self, node: NodeId) -> FixKind {
        let end = self.tree.ancestors(node).map(|(kind, _)| kind).find(|&kind| {
            is_function(kind)
                || matches!(kind, AstKind::ThrowStatement(_) | AstKind::TryStatement(_) | AstKind::ClassBody(_))
        });
        let fails_anyway = end.is_none_or(|it| matches!(it, AstKind::ThrowStatement(_)));
        if fails_anyway { FixKind::Safe } else { FixKind::Suggestion }
    }

    /// Whether the author has told `tsc` not to hold a literal's property to its type.
    pub fn is_exempt_from_types(&self, property: &oxc_ast::ast::ObjectProperty<'_>) -> bool {
        let places = [property.span, self.tree.span(self.tree.nodes.parent_id(property.node_id()))];
        self.tree.refuses_type_checks()
            || places.into_iter().any(|it| self.is_under("@ts-expect-error", it) || self.is_under("@ts-ignore", it))
    }

    /// Whether the line on which `span` starts comes after a comment with `directive`.
    fn is_under(&self, directive: &str, span: Span) -> bool {
        const MAX_ADJACENT: usize = 16;
        let comments = &self.tree.program.comments;
        let before = comments[..comments.partition_point(|it| it.span.end <= span.start)].iter().rev();
        let mut end = span.start;
        let adjacent = before.take_while(|it| {
            let between = Span::new(it.span.end, std::mem::replace(&mut end, it.span.start));
            !self.tree.text(between).trim_start().contains('\n')
        });
        adjacent.take(MAX_ADJACENT).any(|it| self.tree.text(it.span).contains(directive))
    }

    /// `label` says what happens at `span`.
    pub fn report(
        &self,
        rule: &'static RuleMeta,
        message: impl Into<String>,
        span: Span,
        label: impl Into<String>,
    ) -> Draft<'_, 'a> {
        let labels = vec![Label { text: label.into(), span, file: None }];
        Draft { cx: self, finding: Finding { rule, message: message.into(), help: String::new(), labels, fix: None } }
    }
}

#[must_use = "a finding is reported when it is given its help"]
pub(crate) struct Draft<'c, 'a> {
    cx: &'c Context<'a>,
    finding: Finding,
}

impl Draft<'_, '_> {
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        if self.finding.labels.iter().all(|it| it.file.is_some() || it.span != span) {
            self.finding.labels.push(Label { text: text.into(), span, file: None });
        }
        self
    }

    /// A label that may be in another file.
    pub fn cause(mut self, site: Option<&Site>, text: impl Into<String>) -> Self {
        match site {
            Some(site) if self.cx.infer.is_local(site) => return self.label(site.span, text),
            Some(site) => {
                self.finding.labels.push(Label { text: text.into(), span: site.span, file: Some(site.file.clone()) })
            }
            None => {}
        }
        self
    }

    /// Leaves out a fix without edits, and one that would delete a comment. Under `@ts-expect-error` no fix is safe,
    /// since `tsc` fails once the error is gone.
    pub fn fix(mut self, mut kind: FixKind, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        debug_assert!(self.finding.rule.fixes.contains(&kind));
        let edits: Vec<_> = edits.into_iter().collect();
        let comments = &self.cx.tree.program.comments;
        let covers_comment = |edit: &Edit| {
            comments
                .get(comments.partition_point(|it| it.span.end <= edit.span.start))
                .is_some_and(|it| it.span.start < edit.span.end)
        };
        if kind == FixKind::Safe && self.cx.is_under("@ts-expect-error", self.finding.labels[0].span) {
            kind = FixKind::Suggestion;
        }
        if self.finding.rule.fixes.contains(&kind) && !edits.is_empty() && !edits.iter().any(covers_comment) {
            self.finding.fix = Some(Fix { kind, title: title.into(), edits });
        }
        self
    }

    pub fn help(self, help: impl Into<String>) {
        let finding = Finding { help: help.into(), ..self.finding };
        self.cx.findings.borrow_mut().entry((finding.labels[0].span, finding.rule.name)).or_insert(finding);
    }
}
