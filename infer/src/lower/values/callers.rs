//! What the rest of the file passes to a function.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};

use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    limits::MAX_WIDTH,
    lower::Lowerer,
    model::*,
    source::{NamedMember, argument, key_name},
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
                let (calls, handed) = (self.index.method_calls(name), self.index.handed_on(name));
                let Some(()) = self.visits.afford(calls.len() + handed.len()) else { return Term::unknown() };
                let calls =
                    calls.iter().filter(|call| argument(&call.arguments, index).is_some_and(|it| !it.is_literal()));
                let passed =
                    calls.map(|call| call.callee.node_id()).chain(handed.iter().copied()).filter_map(|method| {
                        let argument = self.passed_at(method, index)?;
                        Some(Arc::new(Term::PassedTo { callee: self.method(method)?, function, argument }))
                    });
                passed.take(MAX_WIDTH).chain([Term::unknown()]).collect()
            }
        };
        passed.push(Term::known(Value::Inexact));
        Term::union(passed)
    }

    /// `object.name`, whatever the code has tested or assigned under that name.
    fn method(&self, node: NodeId) -> Option<TermRef> {
        let NamedMember { object, name, name_span: span } = NamedMember::of(self.tree.inner_at(node))?;
        let (object, key) = (self.defer_node(object.node_id()), KeyTerm::Name(name.into()));
        Some(Arc::new(Term::Member(Access { object, key, node, span, guard: Some(MemberGuard::default()) })))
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
        let Some(call) = self.tree.invoked(node) else { return self.passed_to_callback(node, index) };
        if call.arguments.len() <= index && !call.has_spread {
            return Some(Term::known(Value::UNDEFINED));
        }
        // (function (Color) { … })(Color || (Color = {})) fills in the object that it is given.
        let argument = call.arguments.get(index).filter(|it| {
            !matches!(it, Expression::LogicalExpression(_)) || self.tree.wrapper_parameter(it.node_id()).is_none()
        })?;
        Some(self.defer_node(argument.node_id()))
    }

    fn passed_to_callback(&self, mut callback: NodeId, index: usize) -> Option<TermRef> {
        if let AstKind::StaticMemberExpression(member) = self.tree.consumer(callback).0
            && member.property.name == "bind"
        {
            callback = self.tree.call_of(member.node_id()).filter(|it| it.arguments.len() == 1)?.node_id();
        }
        let (call, position) = self.tree.passed_to(callback)?;
        let is_array_from = self
            .tree
            .consumer(callback)
            .0
            .as_call_expression()
            .is_some_and(|it| self.tree.builtin(&it.callee) == Some("Array.from"));
        if is_array_from && position == 1 && index == 0 {
            return Some(Arc::new(Term::Element(self.expression(call.arguments[0]))));
        }
        let called_back = || Arc::new(Term::CalledBack { call: self.invoked(&call, |_| true), position, index });
        Some(self.passed_by_list(call.callee, index).filter(|_| position == 0).unwrap_or_else(called_back))
    }

    fn passed_by_list(&self, callee: NodeId, index: usize) -> Option<TermRef> {
        let method = NamedMember::of(self.tree.inner_at(callee))?;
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
