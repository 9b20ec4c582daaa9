//! What a file does to the object in a variable: whether its entries can still be trusted.

use std::{
    mem::{replace, take},
    sync::Arc,
};

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    limits::{MAX_HOPS, MAX_WIDTH},
    lower::{Lowerer, exports::commonjs::is_interop_helper},
    model::*,
    source::{Callable, NamedMember, argument, argument_index, key_name, string_literal},
};

pub struct Scan<'s, 'a> {
    pub lowerer: &'s Lowerer<'a>,
    pub usage: Usage,
    /// The function or program that makes the object.
    scope: NodeId,
    /// The properties that lead from the variable to the object in hand.
    path: Vec<&'a str>,
    following: Vec<SymbolId>,
    followed: usize,
}

impl<'a> Lowerer<'a> {
    pub fn usage(&self, variable: SymbolId) -> TermRef {
        let mut scan = Scan::new(self, self.variable(variable).owner);
        scan.following.push(variable);
        scan.uses_of(variable);
        Arc::new(Term::Usage(Arc::new(scan.usage)))
    }

    /// A value that other code can reach and change.
    pub fn escaped(&self, value: TermRef) -> TermRef {
        let usage = Arc::new(Term::Usage(Arc::new(Usage { escapes: true, ..Usage::default() })));
        Arc::new(Term::Held { value, usage })
    }
}

impl<'s, 'a> Scan<'s, 'a> {
    pub fn new(lowerer: &'s Lowerer<'a>, scope: NodeId) -> Self {
        Self { lowerer, usage: Usage::default(), scope, path: Vec::new(), following: Vec::new(), followed: 0 }
    }

    /// The record of the object in hand.
    pub fn here(&mut self) -> &mut Usage {
        self.path.iter().fold(&mut self.usage, |usage, &name| usage.property(name))
    }

    fn uses_of(&mut self, variable: SymbolId) {
        let tree = self.lowerer.tree;
        if tree.is_visible_to_template(variable) {
            self.here().escapes = true;
        } else if tree.is_public(variable) {
            self.here().exported = true;
        }
        for reference in tree.mentions(variable).filter(|it| it.is_read()) {
            self.use_at(reference.node_id());
        }
    }

    /// Treats the uses of another name for the object as uses of the object.
    fn follow(&mut self, alias: SymbolId) {
        if self.following.contains(&alias) {
            return;
        }
        let uses = self.lowerer.tree.mentions(alias).len();
        self.followed += 1 + uses;
        let is_wrapper = self.following.len() == 1
            && self.lowerer.tree.runs_on_load(self.lowerer.tree.scoping.symbol_declaration(alias));
        if (self.followed > MAX_WIDTH && !is_wrapper)
            || self.following.len() > 3
            || self.lowerer.visits.afford(uses).is_none()
        {
            self.here().escapes = true;
            return;
        }
        self.following.push(alias);
        self.uses_of(alias);
        self.following.pop();
    }

    fn within(&mut self, name: &'a str, scan: impl FnOnce(&mut Self)) {
        if self.path.len() == MAX_HOPS {
            self.here().escapes = true;
            return;
        }
        self.path.push(name);
        scan(self);
        self.path.pop();
    }

    pub fn use_at(&mut self, mut node: NodeId) {
        let tree = self.lowerer.tree;
        for (parent, child) in tree.ancestors(node) {
            match parent {
                AstKind::ConditionalExpression(it) if it.test.span() == child => return,
                AstKind::LogicalExpression(it) if let Some(parameter) = tree.wrapper_parameter(it.node_id()) => {
                    return self.follow(parameter);
                }
                AstKind::TSAsExpression(_)
                | AstKind::TSSatisfiesExpression(_)
                | AstKind::TSTypeAssertion(_)
                | AstKind::TSNonNullExpression(_)
                | AstKind::TSInstantiationExpression(_)
                | AstKind::ChainExpression(_)
                | AstKind::ConditionalExpression(_)
                | AstKind::LogicalExpression(_)
                | AstKind::SequenceExpression(_)
                | AstKind::AwaitExpression(_) => node = parent.node_id(),
                _ => return self.consume(parent, node, child),
            }
        }
        self.here().escapes = true;
    }

    fn consume(&mut self, consumer: AstKind<'a>, node: NodeId, span: Span) {
        match consumer {
            AstKind::ComputedMemberExpression(it) if it.expression.span() == span => {}
            AstKind::StaticMemberExpression(_)
            | AstKind::PrivateFieldExpression(_)
            | AstKind::ComputedMemberExpression(_) => self.member(consumer),
            AstKind::CallExpression(it) if it.callee.span() == span => {}
            AstKind::NewExpression(it) if it.callee.span() == span => {}
            AstKind::CallExpression(it) => self.pass(it, span),
            AstKind::NewExpression(it) if matches!(self.lowerer.tree.builtin(&it.callee), Some("Set" | "Map")) => {
                self.here().shares_values = true;
            }
            AstKind::VariableDeclarator(it) => self.bind(&it.id),
            AstKind::SpreadElement(_) | AstKind::ForOfStatement(_) => self.here().shares_values = true,
            AstKind::ObjectProperty(it) if it.key.span() == span && !it.shorthand => {}
            AstKind::AssignmentExpression(it) if it.left.span() == span => {}
            AstKind::UnaryExpression(_)
            | AstKind::UpdateExpression(_)
            | AstKind::BinaryExpression(_)
            | AstKind::PrivateInExpression(_)
            | AstKind::TemplateLiteral(_)
            | AstKind::ExpressionStatement(_)
            | AstKind::IfStatement(_)
            | AstKind::WhileStatement(_)
            | AstKind::DoWhileStatement(_)
            | AstKind::ForStatement(_)
            | AstKind::ForInStatement(_)
            | AstKind::SwitchStatement(_)
            | AstKind::SwitchCase(_)
            | AstKind::Class(_)
            | AstKind::MethodDefinition(_)
            | AstKind::TSPropertySignature(_)
            | AstKind::TSMethodSignature(_) => {}
            // esbuild's enum wrapper returns the object to the variable that it came from.
            AstKind::ReturnStatement(_) if self.is_wrapper_result(node) => {}
            _ if self.lowerer.is_exported_at(node) => self.here().exported = true,
            _ => self.here().escapes = true,
        }
    }

    fn is_wrapper_result(&self, node: NodeId) -> bool {
        let tree = self.lowerer.tree;
        let declarator =
            tree.immediate_call(tree.owner(node)).and_then(|it| tree.parent(it.node_id()).as_variable_declarator());
        let receiver = declarator.and_then(|it| it.id.get_binding_identifier());
        self.path.is_empty()
            && receiver.is_some_and(|it| self.following.first() == Some(&self.lowerer.tree.declared(it)))
    }

    fn member(&mut self, kind: AstKind<'a>) {
        let tree = self.lowerer.tree;
        let node = kind.node_id();
        let is_changed = tree.is_assigned(node) || tree.is_deleted(node);
        let Some(member) = NamedMember::of(kind) else {
            // Color[(Color["Red"] = 0)] = "Red" only adds an enum's reverse entry.
            let is_reverse = matches!(kind, AstKind::ComputedMemberExpression(it) if it.expression.is_assignment());
            let usage = self.here();
            usage.computed_writes |= is_changed && !is_reverse;
            usage.shares_values = true;
            return;
        };
        if is_changed {
            self.here().reordered |= member.name == "length";
            let value = match tree.consumer(node).0 {
                AstKind::AssignmentExpression(it) if it.operator.is_assign() || it.operator.is_logical() => {
                    Some(&it.right)
                }
                _ => None,
            };
            let value = value.map_or_else(|| Some(Term::unknown()), |value| self.stored(value));
            return self.write(member.name, value, node, tree.assigned_value(node).is_some());
        }
        let Some(call) = tree.call_of(node) else { return self.within(member.name, |scan| scan.use_at(node)) };
        let lowerer = self.lowerer;
        match member.name {
            "push" | "unshift" | "add" => {
                let pushed = call.arguments.iter().map(|item| match item {
                    Argument::SpreadElement(it) => {
                        Arc::new(Term::Element(lowerer.defer_if_cheap(it.argument.node_id())))
                    }
                    item => lowerer.defer_if_cheap(item.node_id()),
                });
                self.here().pushed.extend(pushed);
            }
            "set" if call.arguments.len() == 2 => {
                let pair = call.arguments.iter().map(|item| lowerer.defer_if_cheap(item.node_id()));
                self.here().pushed.push(Term::tuple(pair.collect(), false));
            }
            "get" if !lowerer.is_summarising() => self.use_of_value(call.node_id()),
            "pop" | "shift" | "splice" | "fill" | "copyWithin" | "delete" | "clear" => self.here().reordered = true,
            "sort" | "reverse" => self.here().pushed.push(Term::union(Vec::new())),
            _ => {}
        }
        self.here().shares_values = true;
    }

    /// Records what is added to the collection that `map.get(key)` gives.
    fn use_of_value(&mut self, call: NodeId) {
        let (outer, path, followed) = (take(&mut self.usage), take(&mut self.path), self.followed);
        self.use_at(call);
        let pushed = replace(&mut self.usage, outer).pushed;
        (self.path, self.followed) = (path, followed);
        if !pushed.is_empty() {
            self.here().of_values.push(Arc::new(Usage { pushed, ..Usage::default() }));
        }
    }

    /// `None` for the `void 0` that compilers assign first.
    fn stored(&self, mut value: &Expression<'a>) -> Option<TermRef> {
        let term = self.lowerer.defer_if_cheap(value.node_id());
        while let Expression::AssignmentExpression(chained) = value {
            value = &chained.right;
        }
        (!value.is_void_0()).then_some(term)
    }

    pub fn write(&mut self, name: &str, value: Option<TermRef>, node: NodeId, is_plain: bool) {
        let tree = self.lowerer.tree;
        let write =
            Write { value, unconditional: is_plain && tree.always_runs(node, self.scope), span: tree.span(node) };
        self.here().property(name).writes.push(write);
    }

    fn bind(&mut self, pattern: &'a BindingPattern<'a>) {
        match pattern {
            BindingPattern::BindingIdentifier(name) => self.follow(self.lowerer.tree.declared(name)),
            BindingPattern::AssignmentPattern(it) => self.bind(&it.left),
            BindingPattern::ArrayPattern(_) => self.here().shares_values = true,
            BindingPattern::ObjectPattern(it) => {
                for property in &it.properties {
                    match key_name(&property.key) {
                        Some(name) => self.within(name, |scan| scan.bind(&property.value)),
                        None => self.here().shares_values = true,
                    }
                }
                self.here().shares_values |= it.rest.is_some();
            }
        }
    }

    fn pass(&mut self, call: &'a CallExpression<'a>, span: Span) {
        let tree = self.lowerer.tree;
        let Some(position) = argument_index(&call.arguments, span) else {
            self.here().escapes = true;
            return;
        };
        match (tree.builtin(&call.callee), position) {
            (Some("Object.defineProperty" | "Reflect.defineProperty"), 0) => self.define(call),
            (Some("Object.assign"), 0) => {
                let lowerer = self.lowerer;
                self.here().merged.extend(call.arguments[1..].iter().map(|it| lowerer.defer_if_cheap(it.node_id())));
                self.use_at(call.node_id());
            }
            (Some("Object.freeze" | "Object.seal" | "Object.preventExtensions"), 0) => self.use_at(call.node_id()),
            (Some("Reflect.set" | "Reflect.deleteProperty"), 0) => self.here().computed_writes = true,
            (Some("Object.defineProperties" | "Object.setPrototypeOf" | "Reflect.setPrototypeOf"), 0) => {
                // It gains members that are not listed.
                self.here().merged.push(Term::unknown());
                self.here().escapes = true;
            }
            (
                Some(
                    "Object.defineProperties"
                    | "Object.setPrototypeOf"
                    | "Reflect.setPrototypeOf"
                    | "Object.create"
                    | "Proxy.revocable",
                ),
                _,
            ) => {
                self.here().escapes = true;
            }
            (Some(_), _) => self.here().shares_values = true,
            (None, _) if tree.last_name(&call.callee).is_some_and(is_interop_helper) => self.here().exported = true,
            (None, _) if self.export_helper(call, position) => {}
            (None, _) => match self.parameter_of(call, position) {
                Some(pattern) => self.bind(pattern),
                None => self.here().escapes = true,
            },
        }
    }

    /// The parameter that takes an argument, when the callee is a function of this file.
    fn parameter_of(&self, call: &CallExpression<'a>, position: usize) -> Option<&'a BindingPattern<'a>> {
        let tree = self.lowerer.tree;
        let is_fixed = tree.variable(&call.callee).is_none_or(|id| !tree.is_reassigned(id));
        let function = is_fixed.then(|| tree.definition(&call.callee))?;
        let has_body = function.as_function().is_none_or(|it| it.body.is_some());
        let parameter = Callable::of(function).filter(|_| has_body)?.parameters.items.get(position)?;
        Some(&parameter.pattern)
    }

    fn define(&mut self, call: &'a CallExpression<'a>) {
        let Some(name) = argument(&call.arguments, 1).and_then(string_literal) else {
            self.here().computed_writes = true;
            return;
        };
        let described = argument(&call.arguments, 2).and_then(|descriptor| {
            let Expression::ObjectExpression(descriptor) = descriptor else { return None };
            descriptor.properties.iter().filter_map(ObjectPropertyKind::as_property).find_map(
                |property| match key_name(&property.key)? {
                    "value" => Some(self.lowerer.defer_if_cheap(property.value.node_id())),
                    "get" => Some(self.lowerer.getter_result(&property.value)),
                    _ => None,
                },
            )
        });
        self.write(name, Some(described.unwrap_or_else(Term::unknown)), call.node_id(), true);
    }
}
