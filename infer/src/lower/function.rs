//! Functions: their parameters, their results, and what they say as predicates.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;

use super::{Ending, Lowerer, TypeScope, flow::Walk};
use crate::{
    symbol::{Symbol, SymbolSource},
    term::{Definition, FunctionTerm, Term, TermRef, Test},
    tree::MAX_DEPTH,
    value::Value,
};

/// A summary keeps the body of a function only up to this many bytes.
const SMALL_BODY: u32 = 300;

/// What functions and arrows have in common.
pub(crate) struct Callable<'a> {
    pub parameters: &'a FormalParameters<'a>,
    pub return_type: Option<&'a TSTypeAnnotation<'a>>,
    pub is_async: bool,
    pub is_generator: bool,
    type_parameters: Option<&'a TSTypeParameterDeclaration<'a>>,
    body: Option<Body<'a>>,
}

#[derive(Clone, Copy)]
enum Body<'a> {
    Block(&'a FunctionBody<'a>),
    Expression(&'a Expression<'a>),
}

impl<'a> Callable<'a> {
    pub fn of(kind: AstKind<'a>) -> Option<Self> {
        Some(match kind {
            AstKind::Function(it) => Self {
                parameters: &it.params,
                return_type: it.return_type.as_deref(),
                is_async: it.r#async,
                is_generator: it.generator,
                type_parameters: it.type_parameters.as_deref(),
                body: it.body.as_deref().map(Body::Block),
            },
            AstKind::ArrowFunctionExpression(it) => Self {
                parameters: &it.params,
                return_type: it.return_type.as_deref(),
                is_async: it.r#async,
                is_generator: false,
                type_parameters: it.type_parameters.as_deref(),
                body: it.get_expression().map(Body::Expression).or(it.get_function_body().map(Body::Block)),
            },
            _ => return None,
        })
    }

    fn body_span(&self) -> Option<Span> {
        self.body.map(|body| match body {
            Body::Block(block) => block.span,
            Body::Expression(expression) => expression.span(),
        })
    }

    pub fn is_small(&self) -> bool {
        self.body_span().is_some_and(|body| body.size() <= SMALL_BODY)
    }

    /// Whether what its result says about its first argument is worked out.
    pub fn may_be_predicate(&self) -> bool {
        let is_always_true = |result: &Expression<'_>| {
            use Expression::{ArrayExpression, NewExpression, ObjectExpression};
            result.is_function() || matches!(result, ArrayExpression(_) | NewExpression(_) | ObjectExpression(_))
        };
        self.is_small()
            && !self.is_async
            && !self.is_generator
            && self.sole_result().is_some_and(|it| !is_always_true(it))
            && !self.parameters.items.is_empty()
    }

    /// In source order, with those in blocks but without those of the functions inside it.
    pub fn statements(&self) -> impl Iterator<Item = &'a Statement<'a>> + use<'a> {
        flattened(if let Some(Body::Block(block)) = self.body { &block.statements } else { &[] })
    }

    /// What each `return` gives, in source order.
    pub fn results(&self) -> impl Iterator<Item = Option<&'a Expression<'a>>> + use<'a> {
        let sole = self.sole_result();
        let statements = sole.is_none().then(|| self.statements()).into_iter().flatten();
        sole.map(Some).into_iter().chain(statements.filter_map(|statement| match statement {
            Statement::ReturnStatement(it) => Some(it.argument.as_ref()),
            _ => None,
        }))
    }

    /// One of its results, if that is quick to find.
    pub fn some_result(&self) -> Option<&'a Expression<'a>> {
        match self.body? {
            Body::Block(block) if let Some(Statement::ReturnStatement(it)) = block.statements.last() => {
                it.argument.as_ref()
            }
            Body::Block(_) if !self.is_small() => None,
            _ => self.results().flatten().next(),
        }
    }

    /// The expression that is the function's whole body.
    pub fn sole_result(&self) -> Option<&'a Expression<'a>> {
        match self.body? {
            Body::Expression(expression) => Some(expression),
            Body::Block(block) => match &block.statements[..] {
                [Statement::ReturnStatement(it)] => it.argument.as_ref(),
                _ => None,
            },
        }
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn function(&self, node: NodeId) -> TermRef {
        let kind = self.tree.kind(node);
        let Some(callable) = Callable::of(kind) else { return Term::unknown() };
        // Which overload a call means is not worked out.
        if !self.is_summarising() && self.has_documented_overloads(node) {
            return Term::unknown();
        }

        let is_plain = !callable.is_async && !callable.is_generator;
        let keeps_body = callable.body.is_some() && (callable.is_small() || !self.is_summarising());

        // A summary leaves out what comments say of a function.
        let is_typed = self.tree.is_typescript() || !self.is_summarising();
        let is_constructor = is_plain && self.is_constructor_function(kind);
        Arc::new(Term::Function(Arc::new(FunctionTerm {
            node: Some(node),
            span: kind.span(),
            is_async: callable.is_async,
            is_generator: callable.is_generator,
            type_parameters: self.type_parameters(callable.type_parameters, kind.span(), TypeScope::Source),
            signature: if is_typed { self.defer(Definition::Signature(node)) } else { Term::unknown() },
            return_type: self.return_type(node),
            returns: keeps_body.then(|| self.defer(Definition::Returns(node))),
            guard: callable
                .may_be_predicate()
                .then(|| [false, true].map(|holds| self.defer(Definition::Guard(node, holds)))),
            fields: is_constructor.then(|| self.defer(Definition::Fields(node))),
        })))
    }

    pub fn return_type(&self, function: NodeId) -> Option<TermRef> {
        let callable = Callable::of(self.tree.kind(function))?;
        match callable.return_type {
            Some(annotation) => Some(self.declared_type(&annotation.type_annotation)),
            None if self.is_summarising() => None,
            None => self.documented_result(function, callable.is_generator),
        }
    }

    /// The text of the annotation or comment that gives an expression its type.
    pub fn written_type(&self, node: NodeId) -> Option<Span> {
        let (annotation, documented) = match self.tree.parent(node) {
            AstKind::TSAsExpression(it) => return Some(it.type_annotation.span()),
            AstKind::TSSatisfiesExpression(it) => return Some(it.type_annotation.span()),
            AstKind::VariableDeclarator(it) => (it.type_annotation.as_deref(), node),
            AstKind::PropertyDefinition(it) => (it.type_annotation.as_deref(), node),
            AstKind::ReturnStatement(_) | AstKind::ArrowFunctionExpression(_) => {
                let function = self.tree.owner(node);
                (Callable::of(self.tree.kind(function))?.return_type, function)
            }
            _ => return None,
        };
        annotation.map(|it| it.span).or_else(|| Some(self.documentation(documented)?.span))
    }

    pub(super) fn signature(&self, function: NodeId) -> TermRef {
        let Some(callable) = Callable::of(self.tree.kind(function)) else { return Term::unknown() };
        let types = callable.parameters.items.iter().map(|it| self.parameter_type(it).unwrap_or_else(Term::unknown));
        Term::tuple(types.collect(), true)
    }

    pub fn parameter_type(&self, parameter: &FormalParameter<'a>) -> Option<TermRef> {
        let declared = match &parameter.type_annotation {
            Some(annotation) => self.declared_type(&annotation.type_annotation),
            None if self.is_summarising() => return None,
            None => {
                let name = parameter.pattern.get_binding_identifier()?.name;
                self.documented_parameter(self.function_of(parameter), &name)?
            }
        };
        Some(if parameter.optional { Term::union(vec![declared, Term::known(Value::UNDEFINED)]) } else { declared })
    }

    fn function_of(&self, parameter: &FormalParameter<'a>) -> NodeId {
        self.tree.nodes.parent_id(self.tree.nodes.parent_id(parameter.node_id()))
    }

    pub(super) fn parameter(&self, parameter: &FormalParameter<'a>) -> TermRef {
        let function = self.function_of(parameter);
        let position = Callable::of(self.tree.kind(function))
            .and_then(|it| it.parameters.items.iter().take(MAX_DEPTH).position(|it| it.span == parameter.span));
        let Some(index) = position else { return Term::unknown() };
        if index == 1 && self.traps.contains(&function) {
            let symbol = Symbol::any(SymbolSource::ProxyTrap, Some(self.site(parameter.pattern.span())));
            return Term::known(Value::String(None).or(symbol));
        }
        let value = Arc::new(Term::Parameter { function, index, declared: self.parameter_type(parameter) });
        match &parameter.initializer {
            Some(fallback) => Arc::new(Term::Defaulted { value, fallback: self.defer_node(fallback.node_id()) }),
            None => value,
        }
    }

    pub(super) fn returns(&self, function: NodeId) -> TermRef {
        let Some(callable) = Callable::of(self.tree.kind(function)) else { return Term::unknown() };
        let block = match callable.body {
            Some(Body::Block(block)) => block,
            Some(Body::Expression(expression)) => return self.expression(expression),
            None => return Term::unknown(),
        };
        let results =
            callable.results().map(|it| it.map_or_else(|| Term::known(Value::UNDEFINED), |it| self.expression(it)));
        let implicit = match Ending::of(self.tree, &block.statements) {
            Ending::Leaves => None,
            Ending::Continues => Some(Term::known(Value::UNDEFINED)),
            Ending::MayThrow | Ending::Breaks => Some(Term::known(Value::Inexact)),
        };
        Term::union(results.chain(implicit).collect())
    }

    pub(super) fn guard(&self, function: NodeId, holds: bool) -> TermRef {
        let narrowed = Callable::of(self.tree.kind(function)).and_then(|callable| {
            let parameter = callable.parameters.items.first()?.pattern.get_binding_identifier()?;
            let variable = self.variable(self.tree.declared(parameter));
            let mut walk = Walk::new(self, &variable).filter(|_| variable.writes.len() == 1)?;
            walk.state = super::flow::holding(Arc::new(Term::Parameter { function, index: 0, declared: None }));
            let [when_false, when_true] = walk.branch(callable.sole_result()?);
            Some(if holds { when_true? } else { when_false? }.term)
        });
        narrowed.unwrap_or_else(|| {
            Term::narrowed(Arc::new(Term::Parameter { function, index: 0, declared: None }), Test::Opaque, true)
        })
    }
}

/// The statements that have no others inside.
pub(crate) fn flattened<'a>(statements: &'a [Statement<'a>]) -> impl Iterator<Item = &'a Statement<'a>> {
    let mut pending: Vec<&Statement<'a>> = statements.iter().rev().collect();
    std::iter::from_fn(move || {
        loop {
            match pending.pop()? {
                Statement::BlockStatement(it) => pending.extend(it.body.iter().rev()),
                Statement::IfStatement(it) => pending.extend(it.alternate.iter().chain([&it.consequent])),
                Statement::SwitchStatement(it) => pending.extend(it.cases.iter().flat_map(|it| &it.consequent).rev()),
                Statement::TryStatement(it) => {
                    let blocks = [it.finalizer.as_deref(), it.handler.as_ref().map(|it| &*it.body), Some(&*it.block)];
                    pending.extend(blocks.into_iter().flatten().flat_map(|block| block.body.iter().rev()));
                }
                Statement::ForStatement(it) => pending.push(&it.body),
                Statement::ForInStatement(it) => pending.push(&it.body),
                Statement::ForOfStatement(it) => pending.push(&it.body),
                Statement::WhileStatement(it) => pending.push(&it.body),
                Statement::DoWhileStatement(it) => pending.push(&it.body),
                Statement::LabeledStatement(it) => pending.push(&it.body),
                Statement::WithStatement(it) => pending.push(&it.body),
                simple => return Some(simple),
            }
        }
    })
}
