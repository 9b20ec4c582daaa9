//! Questions about the syntax tree that need no evaluation.

use std::cell::OnceCell;

use oxc_ast::{AstKind, ast::*};
use oxc_semantic::{AstNodes, Scoping};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::{Ending, jsdoc};
use crate::limits::MAX_DEPTH;

/// A file's nodes and scopes.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub nodes: &'a AstNodes<'a>,
    pub scoping: &'a Scoping,
    pub program: &'a Program<'a>,
    /// Part of a component, whose template can read and assign the top-level bindings.
    pub embedded: bool,
    pub(crate) reads_types_in_comments: bool,
    pub(super) mutated: &'a OnceCell<Vec<bool>>,
}

/// `object.name` or `object["name"]`.
#[derive(Clone, Copy)]
pub struct NamedMember<'a> {
    pub object: &'a Expression<'a>,
    pub name: &'a str,
    pub name_span: Span,
}

impl<'a> NamedMember<'a> {
    pub fn of(kind: AstKind<'a>) -> Option<Self> {
        let (object, name, name_span) = match kind {
            AstKind::StaticMemberExpression(it) => (&it.object, it.property.name.as_str(), it.property.span),
            AstKind::PrivateFieldExpression(it) => (&it.object, it.field.name.as_str(), it.field.span),
            AstKind::ComputedMemberExpression(it) => {
                (&it.object, string_literal(&it.expression)?, it.expression.span())
            }
            _ => return None,
        };
        Some(Self { object, name, name_span })
    }
}

pub fn string_literal<'a>(expression: &Expression<'a>) -> Option<&'a str> {
    match expression {
        Expression::StringLiteral(literal) if !literal.lone_surrogates => Some(literal.value.as_str()),
        Expression::TemplateLiteral(template) => template.single_quasi().map(|text| text.as_str()),
        _ => None,
    }
}

/// The name of a member that is written as an identifier, a private name or a string.
pub fn key_name<'a>(key: &PropertyKey<'a>) -> Option<&'a str> {
    match key {
        PropertyKey::StaticIdentifier(name) => Some(name.name.as_str()),
        PropertyKey::PrivateIdentifier(name) => Some(name.name.as_str()),
        _ => string_literal(key.as_expression()?),
    }
}

/// Argument `index`, unless a spread hides which one that is.
pub fn argument<'a>(arguments: &'a [Argument<'a>], index: usize) -> Option<&'a Expression<'a>> {
    let argument = arguments.get(index)?.as_expression()?;
    (!arguments[..index].iter().any(Argument::is_spread)).then_some(argument)
}

/// Which argument `node` is, unless a spread comes before it.
pub fn argument_index(arguments: &[Argument<'_>], node: Span) -> Option<usize> {
    arguments.iter().take(MAX_DEPTH).take_while(|it| !it.is_spread()).position(|it| it.span() == node)
}

/// The one of `parts`, which are in source order, that contains `inner`.
pub(crate) fn part_at<T>(parts: &[T], inner: Span, span: impl Fn(&T) -> Span) -> Option<&T> {
    parts.get(parts.partition_point(|it| span(it).end < inner.end)).filter(|it| span(it).contains_inclusive(inner))
}

pub fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '$')
}

pub fn is_function(kind: AstKind<'_>) -> bool {
    matches!(kind, AstKind::Function(_) | AstKind::ArrowFunctionExpression(_))
}

pub fn is_loop(kind: AstKind<'_>) -> bool {
    kind.is_iteration_statement()
}

/// Code that runs later than the code around it, if at all.
pub(crate) fn is_deferred(parent: AstKind<'_>, child: Span) -> bool {
    match parent {
        AstKind::PropertyDefinition(it) => it.key.span() != child,
        AstKind::AccessorProperty(it) => it.key.span() != child,
        _ => is_function(parent),
    }
}

/// Whether `parent` decides if its part `child` runs.
pub fn is_branch(parent: AstKind<'_>, child: Span) -> bool {
    match parent {
        AstKind::IfStatement(it) => it.test.span() != child,
        AstKind::ConditionalExpression(it) => it.test.span() != child,
        AstKind::LogicalExpression(it) => it.left.span() != child,
        AstKind::SwitchCase(_) | AstKind::TryStatement(_) => true,
        _ => is_loop(parent),
    }
}

impl<'a> Tree<'a> {
    /// Every node, parents first and in source order.
    pub fn kinds(&self) -> impl Iterator<Item = AstKind<'a>> + use<'a> {
        self.nodes.iter().map(|it| it.kind())
    }

    /// The last node that starts before `offset`, or else the program.
    pub(crate) fn last_before(&self, offset: u32) -> NodeId {
        // The texts of a template are listed ahead of its expressions, so each counts from the template's start.
        let start = |node| match self.kind(node) {
            AstKind::TemplateElement(_) => self.parent(node).span().start,
            kind => kind.span().start,
        };
        let (mut before, mut after) = (0, self.nodes.len());
        while after - before > 1 {
            let middle = before.midpoint(after);
            *(if start(NodeId::from_usize(middle)) < offset { &mut before } else { &mut after }) = middle;
        }
        NodeId::from_usize(before)
    }

    /// Whether `node` only describes code that is somewhere else.
    pub fn is_ambient(&self, node: NodeId) -> bool {
        self.program.source_type.is_typescript_definition()
            || self.is_typescript()
                && self.ancestors(node).any(|(kind, _)| match kind {
                    AstKind::VariableDeclaration(it) => it.declare,
                    AstKind::Class(it) => it.declare,
                    AstKind::TSNamespaceDeclaration(it) => it.declare,
                    _ => matches!(kind, AstKind::TSGlobalDeclaration(_) | AstKind::TSExternalModuleDeclaration(_)),
                })
    }

    /// Whether a declaration adds to a type that is declared somewhere else.
    pub(crate) fn is_augmentation(&self, node: NodeId) -> bool {
        self.ancestors(node)
            .any(|(kind, _)| matches!(kind, AstKind::TSGlobalDeclaration(_) | AstKind::TSExternalModuleDeclaration(_)))
    }

    /// Whether `node` is in strict JavaScript, as all that TypeScript compiles is taken to be.
    pub fn is_strict(&self, node: NodeId) -> bool {
        self.is_typescript() || self.scoping.scope_flags(self.nodes.get_node(node).scope_id()).is_strict_mode()
    }

    pub fn text(&self, span: Span) -> &'a str {
        span.source_text(self.program.source_text)
    }

    /// The file without its JSDoc types, if it may have some that `tsc` does not check.
    pub fn without_unchecked_types(self) -> Option<Self> {
        let is_unchecked = jsdoc::tags(self.program).next().is_some() && !jsdoc::has_pragma(self.program, "@ts-check");
        is_unchecked.then_some(Self { reads_types_in_comments: false, ..self })
    }

    pub fn refuses_type_checks(&self) -> bool {
        jsdoc::has_pragma(self.program, "@ts-nocheck")
    }

    pub fn is_typescript(&self) -> bool {
        self.program.source_type.is_typescript()
    }

    pub fn kind(&self, node: NodeId) -> AstKind<'a> {
        self.nodes.kind(node)
    }

    pub fn parent(&self, node: NodeId) -> AstKind<'a> {
        self.nodes.parent_kind(node)
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.kind(node).span()
    }

    /// The nearest ancestors, each with the span of the child that leads to `node`.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = (AstKind<'a>, Span)> + use<'a> {
        let mut child = self.span(node);
        let kinds = self.nodes.ancestor_kinds(node).take(MAX_DEPTH);
        kinds.map(move |kind| (kind, std::mem::replace(&mut child, kind.span())))
    }

    /// An expression without its casts, its `?.` wrapper and a compiler's `(0, …)`.
    pub fn inner(&self, expression: &Expression<'_>) -> AstKind<'a> {
        self.inner_at(expression.node_id())
    }

    pub fn inner_at(&self, node: NodeId) -> AstKind<'a> {
        self.unwrap(self.kind(node))
    }

    pub fn unwrap(&self, mut kind: AstKind<'a>) -> AstKind<'a> {
        loop {
            kind = self.kind(match kind {
                AstKind::TSAsExpression(it) => it.expression.node_id(),
                AstKind::TSSatisfiesExpression(it) => it.expression.node_id(),
                AstKind::TSTypeAssertion(it) => it.expression.node_id(),
                AstKind::TSNonNullExpression(it) => it.expression.node_id(),
                AstKind::TSInstantiationExpression(it) => it.expression.node_id(),
                AstKind::ChainExpression(it) => it.expression.node_id(),
                AstKind::SequenceExpression(it) => match &it.expressions[..] {
                    [Expression::NumericLiteral(_), last] => last.node_id(),
                    _ => return kind,
                },
                _ => return kind,
            });
        }
    }

    /// The reverse of [`Self::inner`]: the outermost wrapper around `node`.
    pub fn outer(&self, mut node: NodeId) -> NodeId {
        loop {
            match self.parent(node) {
                AstKind::TSAsExpression(_)
                | AstKind::TSSatisfiesExpression(_)
                | AstKind::TSTypeAssertion(_)
                | AstKind::TSNonNullExpression(_)
                | AstKind::TSInstantiationExpression(_)
                | AstKind::ChainExpression(_) => {}
                AstKind::SequenceExpression(it) if matches!(&it.expressions[..], [Expression::NumericLiteral(_), last] if last.node_id() == node) =>
                    {}
                _ => return node,
            }
            node = self.nodes.parent_id(node);
        }
    }

    /// What uses the value of `node`, and the span by which it knows it.
    pub fn consumer(&self, node: NodeId) -> (AstKind<'a>, Span) {
        let outer = self.outer(node);
        (self.parent(outer), self.span(outer))
    }

    pub fn named_member(&self, expression: &Expression<'_>) -> Option<NamedMember<'a>> {
        NamedMember::of(self.inner(expression))
    }

    /// The name of an identifier, or the last name of a member.
    pub fn last_name(&self, expression: &Expression<'_>) -> Option<&'a str> {
        match self.inner(expression) {
            AstKind::IdentifierReference(it) => Some(it.name.as_str()),
            other => Some(NamedMember::of(other)?.name),
        }
    }

    /// Whether the code after `statement` is out of its reach.
    pub fn leaves(&self, statement: &Statement<'_>) -> bool {
        Ending::of(*self, std::slice::from_ref(statement)) != Ending::Continues
    }

    /// The function or field initialiser whose run includes `node`, or else the program.
    pub fn owner(&self, node: NodeId) -> NodeId {
        let owner = self.ancestors(node).find(|&(kind, child)| is_deferred(kind, child));
        owner.map_or(NodeId::ROOT, |(kind, _)| kind.node_id())
    }

    /// The call of `(function () {})()`, or of `(function () {}).call(this)`.
    pub(crate) fn immediate_call(&self, function: NodeId) -> Option<&'a CallExpression<'a>> {
        match self.consumer(function) {
            (AstKind::CallExpression(call), span) if call.callee.span() == span => Some(call),
            (AstKind::StaticMemberExpression(member), _) if member.property.name == "call" => {
                self.parent(member.node_id()).as_call_expression().filter(|call| call.callee.span() == member.span)
            }
            _ => None,
        }
    }

    /// Whether `node` runs, if at all, while the file loads.
    pub fn runs_on_load(&self, node: NodeId) -> bool {
        self.ancestors(node)
            .all(|(kind, child)| !is_deferred(kind, child) || self.immediate_call(kind.node_id()).is_some())
    }

    /// Whether `node` runs exactly once each time `scope` does.
    pub fn always_runs(&self, node: NodeId, scope: NodeId) -> bool {
        self.ancestors(node).take_while(|(kind, _)| kind.node_id() != scope).all(|(kind, child)| match kind {
            // (function (Color) { … })(Color || (exports.Color = Color = {}))
            AstKind::LogicalExpression(it) if self.wrapper_parameter(it.node_id()).is_some() => true,
            _ if is_deferred(kind, child) => self.immediate_call(kind.node_id()).is_some(),
            _ => !is_branch(kind, child),
        })
    }

    /// The parameter that receives `argument` in `(function (parameter) { … })(argument)`.
    pub(crate) fn wrapper_parameter(&self, argument: NodeId) -> Option<SymbolId> {
        let call = self.parent(argument).as_call_expression().filter(|call| call.arguments.len() == 1)?;
        let parameters = match &call.callee {
            Expression::FunctionExpression(it) => &it.params,
            Expression::ArrowFunctionExpression(it) => &it.params,
            _ => return None,
        };
        Some(self.declared(parameters.items.first()?.pattern.get_binding_identifier()?))
    }

    /// Whether the value of `node`, or something computed from it, decides a branch.
    pub fn is_tested(&self, node: NodeId) -> bool {
        for (parent, child) in self.ancestors(node).take(10) {
            match parent {
                AstKind::IfStatement(_)
                | AstKind::WhileStatement(_)
                | AstKind::DoWhileStatement(_)
                | AstKind::SwitchStatement(_)
                | AstKind::SwitchCase(_) => return true,
                AstKind::ForStatement(it) => return it.test.as_ref().is_some_and(|test| test.span() == child),
                AstKind::ConditionalExpression(it) => return it.test.span() == child,
                AstKind::LogicalExpression(it) if it.left.span() == child => return true,
                AstKind::UnaryExpression(it) if it.operator.is_typeof() || it.operator.is_not() => return true,
                AstKind::CallExpression(call) if self.is_assertion(call) => return true,
                AstKind::LogicalExpression(_)
                | AstKind::UnaryExpression(_)
                | AstKind::BinaryExpression(_)
                | AstKind::CallExpression(_)
                | AstKind::StaticMemberExpression(_)
                | AstKind::ComputedMemberExpression(_)
                | AstKind::AssignmentExpression(_)
                | AstKind::SequenceExpression(_)
                | AstKind::ChainExpression(_)
                | AstKind::TSAsExpression(_)
                | AstKind::TSTypeAssertion(_)
                | AstKind::TSNonNullExpression(_) => {}
                _ => return false,
            }
        }
        false
    }

    /// Whether `node` only chooses a branch.
    pub(crate) fn is_condition(&self, node: NodeId) -> bool {
        match self.consumer(node) {
            (AstKind::ConditionalExpression(it), span) => it.test.span() == span,
            (AstKind::UnaryExpression(it), _) => it.operator.is_not(),
            (consumer, _) => matches!(
                consumer,
                AstKind::IfStatement(_) | AstKind::LogicalExpression(_) | AstKind::SwitchStatement(_)
            ),
        }
    }

    /// A call made for its own sake and named as if it throws on a bad argument.
    pub(crate) fn is_assertion(&self, call: &CallExpression<'_>) -> bool {
        const VERBS: [&str; 8] = ["assert", "check", "ensure", "expect", "invariant", "require", "validate", "verify"];
        matches!(self.parent(call.node_id()), AstKind::ExpressionStatement(_))
            && self.text(call.callee.span()).rsplit('.').take(2).any(|name| {
                let name = name.trim_start_matches(['_', '#']).as_bytes();
                VERBS
                    .iter()
                    .any(|verb| name.get(..verb.len()).is_some_and(|it| it.eq_ignore_ascii_case(verb.as_bytes())))
            })
    }

    /// Whether `node` is assigned to, updated or destructured into.
    pub fn is_assigned(&self, node: NodeId) -> bool {
        match self.consumer(node) {
            (AstKind::AssignmentExpression(it), span) => it.left.span() == span,
            (AstKind::AssignmentTargetWithDefault(it), span) => it.binding.span() == span,
            (AstKind::AssignmentTargetPropertyProperty(it), span) => it.binding.span() == span,
            (AstKind::AssignmentTargetPropertyIdentifier(it), span) => it.binding.span == span,
            (AstKind::ForInStatement(it), span) => it.left.span() == span,
            (AstKind::ForOfStatement(it), span) => it.left.span() == span,
            (
                AstKind::UpdateExpression(_) | AstKind::ArrayAssignmentTarget(_) | AstKind::AssignmentTargetRest(_),
                _,
            ) => true,
            _ => false,
        }
    }

    pub fn is_deleted(&self, node: NodeId) -> bool {
        matches!(self.consumer(node).0, AstKind::UnaryExpression(it) if it.operator.is_delete())
    }

    /// The `value` of `node = value`.
    pub fn assigned_value(&self, node: NodeId) -> Option<&'a Expression<'a>> {
        match self.consumer(node) {
            (AstKind::AssignmentExpression(it), span) if it.left.span() == span && it.operator.is_assign() => {
                Some(&it.right)
            }
            _ => None,
        }
    }

    /// The call that `node` is the callee of.
    pub fn call_of(&self, node: NodeId) -> Option<&'a CallExpression<'a>> {
        let (consumer, span) = self.consumer(node);
        consumer.as_call_expression().filter(|call| call.callee.span() == span)
    }
}
