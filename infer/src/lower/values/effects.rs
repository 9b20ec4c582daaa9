//! What a function does with its parameters, for its callers to see.
//!
//! A summary holds this for every function in it, so a use is lowered only if nothing seems to guard it.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    limits::{MAX_HOPS, MAX_WIDTH},
    lower::Lowerer,
    model::*,
    source::{Callable, Invoked, NamedMember, Operand},
};

/// An effect that is not lowered yet.
enum Candidate<'a> {
    Called(Invoked<'a>),
    Passed(Invoked<'a>, usize),
    Coerced(Operand),
    Used(Use),
}

impl<'a> Lowerer<'a> {
    pub fn effects(&self, function: NodeId) -> TermRef {
        let Some(callable) = Callable::of(self.tree.kind(function)) else { return Term::unknown() };
        let mut effects = Vec::new();
        for (index, parameter) in callable.parameters.items.iter().take(MAX_WIDTH).enumerate() {
            for name in parameter.pattern.get_binding_identifiers().into_iter().take(MAX_WIDTH) {
                let variable = self.tree.declared(name);
                let aliases =
                    self.tree.references(variable).take(MAX_WIDTH).filter_map(|read| self.alias(variable, read));
                std::iter::once(variable).chain(aliases).for_each(|it| self.add_effects(it, index, &mut effects));
            }
        }
        if effects.is_empty() { Term::unknown() } else { Arc::new(Term::Effects(effects)) }
    }

    /// The `label` of `const label = parameter`.
    fn alias(&self, parameter: SymbolId, read: NodeId) -> Option<SymbolId> {
        let name = self.tree.consumer(self.carrier(read)).0.as_variable_declarator()?.id.get_binding_identifier()?;
        self.unguarded(parameter, read).map(|_| self.tree.declared(name))
    }

    /// The `read || fallback` or `read ?? fallback` around a read, or else the read with its casts.
    fn carrier(&self, read: NodeId) -> NodeId {
        match self.tree.consumer(read) {
            (AstKind::LogicalExpression(it), span) if !it.operator.is_and() && it.left.span() == span => {
                self.tree.outer(it.node_id())
            }
            _ => self.tree.outer(read),
        }
    }

    fn add_effects(&self, variable: SymbolId, parameter: usize, effects: &mut Vec<Effect>) {
        let reads = self.tree.references(variable).take(MAX_WIDTH);
        let candidates: Vec<_> =
            reads.clone().filter_map(|read| Some((read, self.candidate(self.carrier(read))?))).collect();
        let is_called = candidates.iter().any(|(_, it)| matches!(it, Candidate::Called(_)));
        let is_handed_on = |read| match self.tree.consumer(read).0 {
            call @ AstKind::CallExpression(_) => self.tree.listed(call).is_none(),
            consumer => matches!(consumer, AstKind::SpreadElement(_)),
        };
        for (read, candidate) in candidates {
            let unguarded = || self.unguarded(variable, read);
            let lowered = match candidate {
                Candidate::Called(call) => Some((Term::unknown(), EffectKind::Called(self.invoked(&call, |_| true)))),
                Candidate::Passed(call, position) => {
                    let operand = unguarded();
                    let is_guarded = operand.is_none();
                    operand.or_else(|| is_called.then(Term::unknown)).map(|operand| {
                        // The other arguments matter only as what a callback is called with.
                        let call = self
                            .invoked(&call, |at| at == position || is_called || self.is_parameter(call.arguments[at]));
                        (operand, EffectKind::Passed { call, position, is_guarded })
                    })
                }
                Candidate::Coerced(Operand { node, coercion, subject }) => unguarded().map(|operand| {
                    let operand = if node == self.carrier(read) { operand } else { Term::array(operand) };
                    (operand, EffectKind::Coerced(coercion, subject.map(|it| self.defer_node(it))))
                }),
                Candidate::Used(Use::Listed) if reads.clone().any(is_handed_on) => None,
                Candidate::Used(how) => unguarded().map(|operand| (operand, EffectKind::Used(how))),
            };
            effects.extend(lowered.map(|(operand, kind)| Effect {
                parameter,
                operand,
                kind,
                span: self.tree.span(read),
            }));
        }
    }

    fn is_parameter(&self, expression: &Expression<'_>) -> bool {
        self.tree
            .variable(expression)
            .is_some_and(|it| matches!(self.tree.declaration(it), AstKind::FormalParameter(_)))
    }

    fn candidate(&self, read: NodeId) -> Option<Candidate<'a>> {
        let tree = self.tree;
        if let Some(call) = tree.invoked(read) {
            return Some(Candidate::Called(call));
        }
        let is_key = match tree.consumer(read) {
            (AstKind::ComputedMemberExpression(it), span) => {
                it.expression.span() == span && tree.is_assigned(it.node_id())
            }
            (AstKind::ObjectProperty(it), span) => it.computed && it.key.span() == span,
            (consumer, span) if tree.listed(consumer).is_some_and(|it| it.span() == span) => {
                return Some(Candidate::Used(Use::Listed));
            }
            _ => false,
        };
        if is_key {
            return Some(Candidate::Used(Use::Key));
        }
        let passed = tree.passed_to(read).filter(|(call, _)| self.may_be_in_sight(call.callee));
        match (self.coerced(read), passed) {
            (Some(operand), None) => Some(Candidate::Coerced(operand)),
            (Some(operand), _) if !matches!(operand.coercion, Coercion::Argument(..)) => {
                Some(Candidate::Coerced(operand))
            }
            // `pattern.test(name)` converts it, while `this.get(name)` is the class's own.
            (Some(operand), Some((call, _))) if !self.is_own_method(call.callee) => Some(Candidate::Coerced(operand)),
            (_, passed) => passed.map(|(call, position)| Candidate::Passed(call, position)),
        }
    }

    /// The operand that `node` is, or the array literal with it as an item that is one.
    fn coerced(&self, node: NodeId) -> Option<Operand> {
        let tree = self.tree;
        let is_on_the_way = |kind: AstKind<'_>| {
            matches!(
                kind,
                AstKind::ArrayExpression(_)
                    | AstKind::ObjectExpression(_)
                    | AstKind::ObjectProperty(_)
                    | AstKind::StaticMemberExpression(_)
                    | AstKind::JSXExpressionContainer(_)
            )
        };
        let (operation, _) = tree.ancestors(node).take(MAX_HOPS).find(|(kind, _)| !is_on_the_way(*kind))?;
        let array = tree.parent(node).as_array_expression().map(ArrayExpression::node_id);
        let (mut found, mut count) = (None, 0);
        self.visits.afford(operation.as_template_literal().map_or(0, |it| it.expressions.len()))?;
        tree.operands(operation, &mut |operand| {
            count += 1;
            found = found.or((operand.node == node || Some(operand.node) == array).then_some(operand));
        });
        self.visits.afford(count).and(found)
    }

    fn is_own_method(&self, callee: NodeId) -> bool {
        NamedMember::of(self.tree.inner_at(callee))
            .is_some_and(|it| matches!(self.tree.inner(it.object), AstKind::ThisExpression(_)))
    }

    /// A function that is declared or imported, or a method of `this` or of a module. Others would bring much into
    /// a summary and seldom be known.
    fn may_be_in_sight(&self, callee: NodeId) -> bool {
        let tree = self.tree;
        let is_declared = |kind: AstKind<'_>| {
            let variable = kind.as_identifier_reference().and_then(|it| tree.binding_of(it));
            variable.is_some_and(|it| {
                let declaration = tree.scoping.symbol_declaration(it);
                matches!(tree.kind(declaration), AstKind::Function(_)) || tree.runs_on_load(declaration)
            })
        };
        let inner = tree.inner_at(callee);
        self.is_own_method(callee) || is_declared(NamedMember::of(inner).map_or(inner, |it| tree.inner(it.object)))
    }

    /// The call, with the arguments at the positions that are wanted.
    pub fn invoked(&self, call: &Invoked<'a>, is_wanted: impl Fn(usize) -> bool) -> Box<Call> {
        let argument = |(at, it): (usize, &&Expression<'_>)| {
            if is_wanted(at) { self.defer_node(it.node_id()) } else { Term::unknown() }
        };
        Box::new(Call {
            callee: self.defer_node(call.callee),
            has_spread: call.has_spread,
            arguments: call.arguments.iter().enumerate().map(argument).collect(),
            type_arguments: Vec::new(),
            span: call.span,
        })
    }
}
