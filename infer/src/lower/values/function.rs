//! Functions: their parameters, their results, and what they say as predicates.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;

use super::flow::Walk;
use crate::{
    limits::MAX_WIDTH,
    lower::{Lowerer, TypeScope},
    model::*,
    source::{Callable, Ending, FunctionCode},
};

impl<'a> Lowerer<'a> {
    pub fn function(&self, node: NodeId) -> TermRef {
        let kind = self.tree.kind(node);
        let Some(callable) = Callable::of(kind) else { return Term::unknown() };
        // Which overload a call means is not worked out.
        if !self.is_summarising() && self.has_documented_overloads(node) {
            return Term::unknown();
        }

        let is_plain = !callable.is_async && !callable.is_generator;
        // The annotation says all that an importer can use.
        let is_told = callable.return_type.is_some_and(|it| {
            matches!(
                it.type_annotation,
                TSType::TSVoidKeyword(_)
                    | TSType::TSStringKeyword(_)
                    | TSType::TSNumberKeyword(_)
                    | TSType::TSBooleanKeyword(_)
                    | TSType::TSTypePredicate(_)
            )
        });
        let returns =
            || if is_told && self.is_summarising() { Term::unknown() } else { self.defer(Definition::Returns(node)) };
        let is_constructor = is_plain && self.is_constructor_function(kind);
        Arc::new(Term::Function(Arc::new(FunctionTerm {
            node: Some(node),
            span: kind.span(),
            is_async: callable.is_async,
            is_generator: callable.is_generator,
            type_parameters: self.type_parameters(callable.type_parameters, kind.span(), TypeScope::Source),
            signature: self.deferred_signature(node),
            return_type: self.return_type(node),
            returns: callable.body.is_some().then(returns),
            effects: (callable.body.is_some() && !callable.parameters.items.is_empty())
                .then(|| self.defer(Definition::Effects(node))),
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

    /// A summary leaves out what comments say of a function.
    pub fn deferred_signature(&self, function: NodeId) -> TermRef {
        let is_typed = self.tree.is_typescript() || !self.is_summarising();
        if is_typed { self.defer(Definition::Signature(function)) } else { Term::unknown() }
    }

    pub fn signature(&self, function: NodeId) -> TermRef {
        let Some(callable) = Callable::of(self.tree.kind(function)) else { return Term::unknown() };
        let types = callable.parameters.items.iter().map(|it| self.parameter_type(it).unwrap_or_else(Term::unknown));
        self.parameter_list(callable.parameters, types, TypeScope::Source)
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

    pub fn parameter(&self, parameter: &FormalParameter<'a>) -> TermRef {
        let function = self.function_of(parameter);
        let position = Callable::of(self.tree.kind(function))
            .and_then(|it| it.parameters.items.iter().take(MAX_WIDTH).position(|it| it.span == parameter.span));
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

    pub fn returns(&self, function: NodeId) -> TermRef {
        let Some(callable) = Callable::of(self.tree.kind(function)) else { return Term::unknown() };
        let block = match callable.body {
            Some(FunctionCode::Block(block)) => block,
            Some(FunctionCode::Expression(expression)) => return self.expression(expression),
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

    pub fn guard(&self, function: NodeId, holds: bool) -> TermRef {
        let narrowed = Callable::of(self.tree.kind(function)).and_then(|callable| {
            let parameter = callable.parameters.items.first()?.pattern.get_binding_identifier()?;
            let variable = self.variable(self.tree.declared(parameter));
            let mut walk = Walk::new(self, &variable).filter(|_| variable.writes.len() == 1)?;
            walk.state = super::flow::holding(Arc::new(Term::Parameter { function, index: 0, declared: None }));
            let [when_false, when_true] = walk.branch(callable.sole_result()?);
            let term = if holds { when_true? } else { when_false? }.term;
            // Where `key is Marker` fails, `tsc` takes the markers out of a type, whatever the body tests.
            let asserted = callable.return_type.filter(|_| !holds).and_then(|it| match &it.type_annotation {
                TSType::TSTypePredicate(predicate) => predicate.type_annotation.as_deref(),
                _ => None,
            });
            let without = |term, it: &TSTypeAnnotation<'_>| {
                Term::narrowed(term, Test::Equals(self.declared_type(&it.type_annotation)), false)
            };
            Some(asserted.into_iter().fold(term, without))
        });
        narrowed.unwrap_or_else(|| {
            Term::narrowed(Arc::new(Term::Parameter { function, index: 0, declared: None }), Test::Opaque, true)
        })
    }
}
