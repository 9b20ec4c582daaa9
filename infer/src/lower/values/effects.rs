//! What a function does with its parameters, for its callers to see.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_syntax::node::NodeId;

use crate::{
    limits::MAX_WIDTH,
    lower::Lowerer,
    model::*,
    source::{Callable, argument_index},
};

impl<'a> Lowerer<'a> {
    pub fn effects(&self, function: NodeId) -> TermRef {
        let Some(callable) = Callable::of(self.tree.kind(function)) else { return Term::unknown() };
        let mut effects = Vec::new();
        for (parameter, it) in callable.parameters.items.iter().take(MAX_WIDTH).enumerate() {
            let Some(name) = it.pattern.get_binding_identifier() else { continue };
            for read in self.tree.references(self.tree.declared(name)).take(MAX_WIDTH) {
                effects.extend(self.effect(read).map(|kind| Effect { parameter, operand: self.node(read), kind }));
            }
        }
        Arc::new(Term::Effects(effects))
    }

    fn effect(&self, read: NodeId) -> Option<EffectKind> {
        if let Some(call) = self.call_to(read) {
            return Some(EffectKind::Called(call));
        }
        let (AstKind::CallExpression(call), span) = self.tree.consumer(read) else { return None };
        let position = argument_index(&call.arguments, span)?;
        Some(EffectKind::Passed(self.invocation(&call.callee, &call.arguments, None, call.span), position))
    }

    /// `callee(…)`, `callee.call(receiver, …)` or `callee.apply(receiver, […])`.
    pub fn call_to(&self, callee: NodeId) -> Option<Box<Call>> {
        let (call, arguments): (_, Vec<_>) = match self.tree.consumer(callee).0 {
            AstKind::StaticMemberExpression(member) => {
                let call = self.tree.call_of(member.node_id())?;
                match (member.property.name.as_str(), &call.arguments[..]) {
                    ("call", [receiver, rest @ ..]) if !receiver.is_spread() => {
                        (call, rest.iter().map(Argument::as_expression).collect())
                    }
                    ("apply", [_, Argument::ArrayExpression(list)]) => {
                        (call, list.elements.iter().map(ArrayExpressionElement::as_expression).collect())
                    }
                    _ => return None,
                }
            }
            _ => {
                let call = self.tree.call_of(callee)?;
                (call, call.arguments.iter().map(Argument::as_expression).collect())
            }
        };
        let listed: Vec<_> =
            arguments.iter().take(MAX_WIDTH).map_while(|it| Some(self.defer_node((*it)?.node_id()))).collect();
        Some(Box::new(Call {
            callee: self.defer_node(callee),
            has_spread: listed.len() < arguments.len(),
            arguments: listed,
            type_arguments: Vec::new(),
            span: call.span,
        }))
    }
}
