//! What the rest of the file passes to a function.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    limits::MAX_WIDTH,
    lower::Lowerer,
    model::*,
    source::{NamedMember, argument, argument_index, key_name},
};

/// The ways in which a function can be reached.
enum Handle<'a> {
    Variable(SymbolId),
    Method(&'a str),
    Inline,
}

impl<'a> Lowerer<'a> {
    pub fn arguments(&self, function: NodeId, index: usize) -> TermRef {
        let mut passed = match self.handle(function) {
            Handle::Inline => return self.passed_at(function, index).unwrap_or_else(Term::unknown),
            Handle::Variable(variable) => {
                let calls = self.tree.references(variable).take(MAX_WIDTH + 1);
                let mut passed: Vec<_> =
                    calls.map(|reference| self.passed_at(reference, index).unwrap_or_else(Term::unknown)).collect();
                if passed.is_empty() || passed.len() > MAX_WIDTH || self.tree.is_public(variable) {
                    passed.push(Term::unknown());
                }
                passed
            }
            Handle::Method(name) => {
                let calls = self.index.method_calls(name);
                let Some(()) = self.visits.afford(calls.len()) else { return Term::unknown() };
                let passed = calls.iter().filter_map(|call| {
                    let argument = argument(&call.arguments, index).filter(|it| !it.is_literal())?;
                    let (callee, argument) =
                        (self.defer_node(call.callee.node_id()), self.defer_node(argument.node_id()));
                    Some(Arc::new(Term::PassedTo { callee, function, argument }))
                });
                passed.take(MAX_WIDTH).chain([Term::unknown()]).collect()
            }
        };
        passed.push(Term::known(Value::Inexact));
        Term::union(passed)
    }

    fn handle(&self, function: NodeId) -> Handle<'a> {
        let named = |name: Option<&'a str>| name.map_or(Handle::Inline, Handle::Method);
        let variable = match (self.tree.kind(function), self.tree.consumer(function).0) {
            (AstKind::Function(it), _) if it.is_declaration() => it.id.as_ref(),
            (_, AstKind::VariableDeclarator(it)) => it.id.get_binding_identifier(),
            (_, AstKind::MethodDefinition(it)) if it.kind.is_constructor() => {
                let class = self.tree.parent(self.tree.nodes.parent_id(it.node_id())).as_class();
                class.and_then(|class| class.id.as_ref())
            }
            (_, AstKind::MethodDefinition(it)) => return named(key_name(&it.key)),
            (_, AstKind::PropertyDefinition(it)) => return named(key_name(&it.key)),
            (_, AstKind::ObjectProperty(it)) => return named(key_name(&it.key)),
            (_, AstKind::AssignmentExpression(it)) => {
                return named(NamedMember::of(self.tree.kind(it.left.node_id())).map(|member| member.name));
            }
            _ => None,
        };
        let variable = variable.map(|it| self.tree.declared(it)).filter(|&id| !self.tree.is_reassigned(id));
        variable.map_or(Handle::Inline, Handle::Variable)
    }

    /// What parameter `index` receives from the code that uses the function at `node`.
    fn passed_at(&self, node: NodeId, index: usize) -> Option<TermRef> {
        let (consumer, span) = self.tree.consumer(node);
        let (arguments, index) = match consumer {
            AstKind::CallExpression(call) if call.callee.span() == span => (&call.arguments, index),
            AstKind::NewExpression(new) if new.callee.span() == span => (&new.arguments, index),
            AstKind::StaticMemberExpression(it) if it.property.name == "call" => {
                (&self.tree.call_of(it.node_id())?.arguments, index + 1)
            }
            AstKind::CallExpression(call) => return self.passed_to_callback(call, span, index),
            _ => return None,
        };
        if arguments.len() <= index && !arguments.iter().any(Argument::is_spread) {
            return Some(Term::known(Value::UNDEFINED));
        }
        // (function (Color) { … })(Color || (Color = {})) fills in the object that it is given.
        let argument = argument(arguments, index).filter(|it| {
            !matches!(it, Expression::LogicalExpression(_)) || self.tree.wrapper_parameter(it.node_id()).is_none()
        })?;
        Some(self.defer_node(argument.node_id()))
    }

    fn passed_to_callback(
        &self,
        call: &'a CallExpression<'a>,
        callback: oxc_span::Span,
        index: usize,
    ) -> Option<TermRef> {
        let is_argument = |at| argument(&call.arguments, at).is_some_and(|it| it.span() == callback);
        if self.tree.builtin(&call.callee) == Some("Array.from") && is_argument(1) && index == 0 {
            return Some(Arc::new(Term::Element(self.expression(argument(&call.arguments, 0)?))));
        }
        self.passed_by_list(call, index).filter(|_| is_argument(0)).or_else(|| {
            let position = argument_index(&call.arguments, callback)?;
            Some(Arc::new(Term::CalledBack {
                call: self.invocation(&call.callee, &call.arguments, None, call.span),
                position,
                index,
            }))
        })
    }

    fn passed_by_list(&self, call: &'a CallExpression<'a>, index: usize) -> Option<TermRef> {
        let method = self.tree.named_member(&call.callee)?;
        let index = match (method.name, index) {
            ("forEach", 0 | 1) => index,
            ("reduce" | "reduceRight", 1) | ("sort" | "toSorted", 0 | 1) => 0,
            (
                "every" | "filter" | "find" | "findIndex" | "findLast" | "findLastIndex" | "flatMap" | "map" | "some",
                0,
            ) => 0,
            _ => return None,
        };
        Some(Arc::new(Term::CallbackArgument { list: self.expression(method.object), index }))
    }
}
