//! What a condition says about a variable.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::flow::{State, Walk, join, narrow};
use crate::{
    limits::{MAX_HOPS, MAX_STRING, MAX_WIDTH},
    lower::Lowerer,
    model::Test,
    source::{NamedMember, string_literal},
    standard::WELL_KNOWN,
};

/// A test, and whether it holds when the condition is true.
type Finding = (Test, bool);

const OPAQUE: Finding = (Test::Opaque, true);

impl<'a> Lowerer<'a> {
    /// Whether a condition that contains this read can tell anything about the variable's own value.
    pub fn is_narrowed_by(&self, read: NodeId) -> bool {
        let (consumer, span) = self.tree.consumer(read);
        match consumer {
            AstKind::BinaryExpression(it) if it.operator.is_compare() || it.operator.is_arithmetic() => false,
            AstKind::BinaryExpression(it) if it.operator.is_relational() && it.right.span() == span => false,
            AstKind::CallExpression(it) if it.callee.span() == span => false,
            _ => self.tree.is_tested(read),
        }
    }

    /// The constant in `const isText = typeof read === "string"`, if it is tested in turn.
    pub fn test_alias(&self, read: NodeId) -> Option<SymbolId> {
        let (mut asks, mut is_call) = (false, false);
        for (parent, child) in self.tree.ancestors(read).take(8) {
            asks |= match parent {
                AstKind::VariableDeclarator(it) if asks || is_call => {
                    let alias = self.tree.declared(it.id.get_binding_identifier()?);
                    let mut tests =
                        self.tree.references(alias).take(MAX_WIDTH).map(|node| self.tree.is_condition(node));
                    // A result that is used for nothing else is an answer, whatever the function is called.
                    let is_tested = if asks {
                        self.tree.references(alias).take(MAX_WIDTH).any(|node| {
                            self.tree.is_tested(node) && NamedMember::of(self.tree.consumer(node).0).is_none()
                        })
                    } else {
                        // switch (kind) { … }
                        let is_switched = |node| matches!(self.tree.consumer(node).0, AstKind::SwitchStatement(_));
                        (tests.clone().next().is_some() && tests.all(|it| it))
                            || self.tree.references(alias).take(MAX_WIDTH).any(is_switched)
                    };
                    return (is_tested && !self.tree.is_reassigned(alias)).then_some(alias);
                }
                AstKind::UnaryExpression(_) => true,
                AstKind::BinaryExpression(it) => !it.operator.is_numeric_or_string_binary_operator(),
                AstKind::ComputedMemberExpression(it) => it.expression.span() == child,
                AstKind::CallExpression(it) => {
                    is_call = it.callee.span() != child;
                    self.tree.last_name(&it.callee).is_some_and(|name| name.starts_with("is") || lookup(name).is_some())
                }
                AstKind::LogicalExpression(_)
                | AstKind::ChainExpression(_)
                | AstKind::TSAsExpression(_)
                | AstKind::TSNonNullExpression(_) => false,
                _ => return None,
            };
        }
        None
    }
}

/// What it means when a method of this name finds its argument.
fn lookup(method: &str) -> Option<Test> {
    match method {
        "has" | "includes" | "indexOf" | "get" | "test" => Some(Test::Listed),
        "hasOwn" | "hasOwnProperty" | "propertyIsEnumerable" | "getOwnPropertyDescriptor" => Some(Test::IsProperty),
        _ => None,
    }
}

impl<'a> Walk<'_, 'a> {
    /// Visits a condition, and gives the states when it is false and when it is true.
    pub fn branch(&mut self, condition: &Expression<'a>) -> [State; 2] {
        if !self.mentions(condition.node_id()) {
            return [self.state.clone(), self.state.clone()];
        }
        match self.tree.inner(condition) {
            AstKind::UnaryExpression(it) if it.operator.is_not() => {
                let [when_false, when_true] = self.branch(&it.argument);
                [when_true, when_false]
            }
            AstKind::LogicalExpression(it) => self.branch_logical(it),
            _ => {
                self.visit(condition.node_id());
                self.split(self.truth_of(condition, 0))
            }
        }
    }

    pub fn branch_logical(&mut self, logical: &LogicalExpression<'a>) -> [State; 2] {
        let [left_false, left_true] = self.branch(&logical.left);
        if logical.operator.is_and() {
            self.state = left_true;
            let [right_false, right_true] = self.branch(&logical.right);
            [join(left_false, right_false), right_true]
        } else {
            self.state = left_false.clone();
            let [right_false, right_true] = self.branch(&logical.right);
            let skipped = left_false.filter(|_| logical.operator.is_coalesce());
            [join(skipped, right_false), join(left_true, right_true)]
        }
    }

    pub fn branch_case(&mut self, discriminant: &Expression<'a>, label: &Expression<'a>) -> [State; 2] {
        if matches!(discriminant, Expression::BooleanLiteral(it) if it.value) {
            return self.branch(label);
        }
        self.visit(label.node_id());
        self.split(self.equality(discriminant, label, false, 0))
    }

    fn split(&self, finding: Option<Finding>) -> [State; 2] {
        let Some((test, holds)) = finding else { return [self.state.clone(), self.state.clone()] };
        let test = Arc::new(test);
        [narrow(&self.state, &test, !holds), narrow(&self.state, &test, holds)]
    }

    fn is_subject(&self, expression: &Expression<'a>) -> bool {
        match self.tree.inner(expression) {
            AstKind::IdentifierReference(it) => self.tree.binding_of(it) == Some(self.variable.id),
            AstKind::AssignmentExpression(it) => {
                matches!(&it.left, AssignmentTarget::AssignmentTargetIdentifier(name)
                    if self.tree.binding_of(name) == Some(self.variable.id))
            }
            _ => false,
        }
    }

    /// The expression that a constant holding a test stands for.
    fn unaliased<'e>(&self, expression: &'e Expression<'a>) -> &'e Expression<'a> {
        let alias = self.tree.variable(expression).filter(|id| self.variable.test_aliases.binary_search(id).is_ok());
        alias.and_then(|id| self.tree.initialiser(id)).unwrap_or(expression)
    }

    /// Whether `node` names the variable, itself or through a test's alias, other than in a lookup that any key can pass.
    fn asks(&self, node: NodeId, hops: usize) -> bool {
        let Some(name) = self.tree.kind(node).as_identifier_reference() else {
            return self.marked_children(node).any(|it| self.asks(it, hops));
        };
        match self.tree.binding_of(name).filter(|&it| it != self.variable.id) {
            Some(alias) => hops == 0 || self.tree.initialiser(alias).is_none_or(|it| self.asks(it.node_id(), hops - 1)),
            None => !self.lowerer.is_open_lookup(node, self.variable.id),
        }
    }

    fn truth_of(&self, condition: &Expression<'a>, depth: usize) -> Option<Finding> {
        if !self.mentions(condition.node_id()) || !self.asks(condition.node_id(), 1) {
            return None;
        }
        if self.is_subject(condition) {
            return Some((Test::Truthy, true));
        }
        let meant = self.unaliased(condition);
        if depth > MAX_HOPS || (meant.span() != condition.span() && self.variable.writes.len() > 1) {
            return Some(OPAQUE);
        }
        match self.tree.inner(meant) {
            AstKind::UnaryExpression(it) if it.operator.is_not() => {
                self.truth_of(&it.argument, depth + 1).map(|(test, holds)| (test, !holds))
            }
            AstKind::BinaryExpression(it) if it.operator.is_equality() => {
                let is_loose = matches!(it.operator, BinaryOperator::Equality | BinaryOperator::Inequality);
                let is_negated = matches!(it.operator, BinaryOperator::Inequality | BinaryOperator::StrictInequality);
                self.equality(&it.left, &it.right, is_loose, depth + 1).map(|(test, holds)| (test, holds != is_negated))
            }
            AstKind::BinaryExpression(it) if it.operator.is_in() && self.is_subject(&it.left) => {
                Some((Test::IsProperty, true))
            }
            AstKind::BinaryExpression(it) if it.operator.is_compare() => {
                (!self.is_subject(&it.left) && !self.is_subject(&it.right)).then_some(OPAQUE)
            }
            AstKind::ComputedMemberExpression(it) if self.is_subject(&it.expression) => Some((Test::Listed, true)),
            AstKind::ComputedMemberExpression(it) if self.is_subject(&it.object) => Some((Test::Listed, true)),
            AstKind::StaticMemberExpression(it) if self.is_subject(&it.object) => {
                let symbols_have_it = matches!(it.property.name.as_str(), "description" | "constructor" | "toString");
                Some(if symbols_have_it { OPAQUE } else { (Test::Listed, true) })
            }
            AstKind::CallExpression(it) => Some(self.call(it)),
            _ => Some(OPAQUE),
        }
    }

    fn call(&self, call: &CallExpression<'a>) -> Finding {
        let method = self.tree.named_member(&call.callee);
        if method.is_some_and(|it| self.is_subject(it.object) && matches!(it.name, "every" | "some")) {
            return (Test::Contents, true);
        }
        if method.is_some_and(|it| self.is_subject(it.object) && it.name != "toString") {
            return (Test::Listed, true);
        }
        let is_subject = |argument: &Argument<'a>| argument.as_expression().is_some_and(|it| self.is_subject(it));
        let Some(position) = call.arguments.iter().position(is_subject) else { return OPAQUE };
        let name = match method {
            Some(NamedMember { name: "call", object, .. }) => self.tree.last_name(object),
            _ => self.tree.last_name(&call.callee),
        };
        match (self.tree.builtin(&call.callee), name.and_then(lookup)) {
            (Some("Reflect.has"), _) => (Test::IsProperty, true),
            (_, Some(test)) => (test, true),
            _ if position == 0 => (Test::Predicate(self.lowerer.defer_node(call.callee.node_id())), true),
            _ => OPAQUE,
        }
    }

    fn equality(&self, a: &Expression<'a>, b: &Expression<'a>, is_loose: bool, depth: usize) -> Option<Finding> {
        let (ours, other) = match (self.mentions(a.node_id()), self.mentions(b.node_id())) {
            (true, false) => (a, b),
            (false, true) => (b, a),
            (both, _) => return both.then_some(OPAQUE),
        };
        let is_nullish = other.is_null() || other.evaluate_to_undefined();
        if self.is_subject(ours) {
            let equals = || Test::Equals(self.lowerer.defer_node(other.node_id()));
            return Some(match (is_loose, is_nullish) {
                (true, true) => (Test::Nullish, true),
                (true, false) if !other.is_string_literal() => OPAQUE,
                _ => (equals(), true),
            });
        }
        let (looked_up, means_absent) = match self.tree.inner(self.unaliased(ours)) {
            AstKind::UnaryExpression(it) if it.operator.is_typeof() => match string_literal(other) {
                Some(name) if self.is_subject(&it.argument) => return Some((Test::Typeof(name.into()), true)),
                Some(name) => (&it.argument, name == "undefined"),
                None => return Some(OPAQUE),
            },
            _ => {
                let is_negative = matches!(other, Expression::UnaryExpression(it) if it.operator.is_arithmetic());
                (ours, is_nullish || is_negative || matches!(other, Expression::BooleanLiteral(it) if !it.value))
            }
        };
        let finding = match self.truth_of(looked_up, depth + 1)? {
            (test @ (Test::Listed | Test::IsProperty), holds) => (test, holds != means_absent),
            _ => OPAQUE,
        };
        Some(match self.tree.named_member(ours).filter(|it| self.tree.is_typescript() && self.is_subject(it.object)) {
            Some(member) => {
                let other = self.lowerer.defer_node(other.node_id());
                (Test::Discriminant { name: member.name.into(), other, otherwise: Box::new(finding) }, true)
            }
            None => finding,
        })
    }

    /// `typeof Symbol === "function" && Symbol.iterator` and the like.
    pub fn holds_wherever_symbols_exist(&self, condition: &Expression<'a>) -> bool {
        let is_standard = |expression: &Expression<'a>| {
            matches!(self.tree.builtin(expression), Some("Symbol" | "Symbol.for"))
                || self.tree.named_member(expression).is_some_and(|member| {
                    WELL_KNOWN.contains(&member.name) && self.tree.builtin(member.object) == Some("Symbol")
                })
        };
        let mut pending = vec![condition];
        while let Some(part) = pending.pop() {
            let holds = match part {
                Expression::LogicalExpression(it) if it.operator.is_and() => {
                    pending.extend([&it.left, &it.right]);
                    true
                }
                Expression::BinaryExpression(it) => [&it.left, &it.right].into_iter().any(|side| {
                    matches!(side, Expression::UnaryExpression(it) if it.operator.is_typeof() && is_standard(&it.argument))
                }),
                Expression::Identifier(_) => {
                    let init = self.tree.variable(part).and_then(|id| self.tree.initialiser(id));
                    let text = init.map_or("", |init| self.tree.text(init.span()));
                    is_standard(part) || text[..text.floor_char_boundary(MAX_STRING)].contains("typeof Symbol")
                }
                _ => is_standard(part),
            };
            if !holds {
                return false;
            }
        }
        true
    }
}
