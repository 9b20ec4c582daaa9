//! Expressions.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;

use crate::{
    limits::MAX_WIDTH,
    lower::{
        Lowerer, TypeScope,
        exports::{commonjs::is_interop_helper, es::import_term},
    },
    model::*,
    source::{NamedMember, key_name, string_literal},
    standard,
};

impl<'a> Lowerer<'a> {
    pub fn expression(&self, expression: &Expression<'_>) -> TermRef {
        self.node(expression.node_id())
    }

    pub fn node(&self, node: NodeId) -> TermRef {
        self.nested(|| self.lower_node(node))
    }

    fn lower_node(&self, node: NodeId) -> TermRef {
        let kind = self.tree.kind(node);
        Arc::new(match kind {
            AstKind::IdentifierReference(it) => return self.identifier(it),
            AstKind::StringLiteral(it) => Term::Known(self.string(it)),
            AstKind::NumericLiteral(it) => Term::Known(Value::Number(Some(it.value))),
            AstKind::BooleanLiteral(it) => Term::Known(Value::Boolean(Some(it.value))),
            AstKind::JSXMemberExpression(it) => return self.element_member(it),
            AstKind::Super(_) => return self.base_instance(node),
            AstKind::PrivateInExpression(_) => Term::Known(Value::Boolean(None)),
            AstKind::NullLiteral(_) => Term::Known(Value::Null),
            AstKind::BigIntLiteral(_) => Term::Known(Value::BigInt),
            AstKind::UpdateExpression(_) => Term::Known(Value::Number(None)),
            AstKind::RegExpLiteral(_) => Term::Known(Object::native("RegExp", None)),
            AstKind::TemplateLiteral(it) => {
                Term::Template(interleave(&it.quasis, it.expressions.iter().map(|it| self.expression(it))), it.span)
            }
            AstKind::UnaryExpression(it) => Term::Known(unary(it)),
            AstKind::BinaryExpression(it) => match it.operator {
                BinaryOperator::Addition => Term::Sum(self.expression(&it.left), self.expression(&it.right)),
                operator if operator.is_numeric_or_string_binary_operator() => Term::Known(Value::Number(None)),
                _ => Term::Known(Value::Boolean(None)),
            },
            AstKind::LogicalExpression(it) => return self.logical(it.operator, self.expression(&it.left), &it.right),
            AstKind::ConditionalExpression(it) => {
                Term::Union(vec![self.expression(&it.consequent), self.expression(&it.alternate)])
            }
            AstKind::SequenceExpression(it) => {
                return it.expressions.last().map_or_else(Term::unknown, |last| self.expression(last));
            }
            AstKind::AssignmentExpression(it) => return self.assignment(it),
            AstKind::AwaitExpression(it) if let Expression::ImportExpression(import) = &it.argument => {
                let specifier = string_literal(&import.source).filter(|_| import.options.is_none());
                return specifier.map_or_else(Term::unknown, |it| import_term(it, None, import.span));
            }
            AstKind::AwaitExpression(it) => Term::Awaited(self.expression(&it.argument)),
            AstKind::ChainExpression(it) => return self.node(it.expression.node_id()),
            AstKind::TSSatisfiesExpression(it) => return self.expression(&it.expression),
            AstKind::TSInstantiationExpression(it) => return self.expression(&it.expression),
            AstKind::TSNonNullExpression(it) => {
                return Term::narrowed(self.expression(&it.expression), Test::Defined, true);
            }
            AstKind::TSAsExpression(it) => return self.cast(&it.expression, &it.type_annotation),
            AstKind::TSTypeAssertion(it) => return self.cast(&it.expression, &it.type_annotation),
            AstKind::StaticMemberExpression(_)
            | AstKind::PrivateFieldExpression(_)
            | AstKind::ComputedMemberExpression(_) => return self.member(kind),
            AstKind::CallExpression(it) => return self.call(it),
            AstKind::NewExpression(it) => {
                Term::New(self.invocation(&it.callee, &it.arguments, it.type_arguments.as_deref(), it.span))
            }
            AstKind::ObjectExpression(it) => return self.object(it).into(),
            AstKind::ArrayExpression(it) => return self.array(it),
            AstKind::Function(_) | AstKind::ArrowFunctionExpression(_) => return self.function(node),
            AstKind::Class(it) => return self.class(it),
            AstKind::ClassBody(_) => return self.statics(node),
            AstKind::PropertyDefinition(it) => return self.field(it),
            AstKind::ThisExpression(_) => return self.this(node),
            AstKind::TSClassImplements(it) => {
                return self.reference(&it.expression, it.type_arguments.as_deref(), TypeScope::Source);
            }
            _ => return Term::unknown(),
        })
    }

    pub fn string(&self, literal: &StringLiteral<'_>) -> Value {
        if literal.lone_surrogates {
            return Value::String(None);
        }
        Value::string(literal.value.as_str().into(), Some(self.site(literal.span)))
    }

    /// The value of a name that the code in hand does not declare.
    pub fn undeclared(&self, name: &str) -> TermRef {
        self.outer(name, VALUES).unwrap_or_else(|| match standard::global(name) {
            Some(path) => Term::known(Value::Builtin(path)),
            None if name == "undefined" => Term::known(Value::UNDEFINED),
            None if self.tree.is_typescript() => Arc::new(Term::Global(name.into())),
            None => Term::unknown(),
        })
    }

    fn identifier(&self, reference: &IdentifierReference<'a>) -> TermRef {
        match self.local(self.tree.binding_of(reference)) {
            Some(variable) if self.is_read_later(variable, reference.node_id()) => self.settled(variable),
            Some(variable) => self.read(variable, reference.node_id()),
            None if reference.name == "exports" => self.defer(Definition::CommonJsExports),
            None => self.undeclared(&reference.name),
        }
    }

    pub fn logical(&self, operator: LogicalOperator, left: TermRef, right: &Expression<'_>) -> TermRef {
        let left = match operator {
            LogicalOperator::Or => Term::narrowed(left, Test::Truthy, true),
            LogicalOperator::And => Term::narrowed(left, Test::Truthy, false),
            LogicalOperator::Coalesce => Term::narrowed(left, Test::Nullish, false),
        };
        Term::union(vec![Term::narrowed(left, Test::Expected, true), self.expression(right)])
    }

    fn assignment(&self, assignment: &AssignmentExpression<'a>) -> TermRef {
        if let AssignmentTarget::AssignmentTargetIdentifier(target) = &assignment.left
            && let Some(variable) = self.tree.binding_of(target)
            && assignment.operator.is_assign()
        {
            return self.defer(Definition::Write(variable, target.node_id()));
        }
        let value = match assignment.operator {
            AssignmentOperator::Assign => self.expression(&assignment.right),
            operator if operator.is_logical() => Term::union(vec![Term::unknown(), self.expression(&assignment.right)]),
            _ => return Term::unknown(),
        };
        self.escaped(value)
    }

    fn cast(&self, expression: &Expression<'_>, target: &TSType<'_>) -> TermRef {
        let value = self.expression(expression);
        if target.is_const_type_reference() {
            return value;
        }
        Arc::new(Term::Cast { value, target: self.declared_type(target) })
    }

    fn member(&self, kind: AstKind<'a>) -> TermRef {
        let (object, key, span) = match (NamedMember::of(kind), kind) {
            (Some(member), _) if member.name == "exports" && self.tree.is_global(member.object, "module") => {
                return self.defer(Definition::CommonJsExports);
            }
            (Some(member), _) => (member.object, KeyTerm::Name(member.name.into()), member.name_span),
            (None, AstKind::ComputedMemberExpression(it)) => {
                (&it.object, KeyTerm::Computed(self.expression(&it.expression)), it.expression.span())
            }
            _ => return Term::unknown(),
        };
        self.access(self.expression(object), key, kind.node_id(), span)
    }

    pub fn access(&self, object: TermRef, key: KeyTerm, node: NodeId, span: Span) -> TermRef {
        let guard = self.is_summarising().then(|| self.index.guard(node, key.name()));
        Arc::new(Term::Member(Access { object, key, node, span, guard }))
    }

    pub fn key(&self, key: &PropertyKey<'_>) -> KeyTerm {
        match (key_name(key), key.as_expression()) {
            (Some(name), _) => KeyTerm::Name(name.into()),
            (None, Some(expression)) => KeyTerm::Computed(self.expression(expression)),
            (None, None) => KeyTerm::Computed(Term::unknown()),
        }
    }

    fn call(&self, call: &CallExpression<'a>) -> TermRef {
        if let Some(specifier) = self.tree.required(call) {
            return Arc::new(Term::Require(specifier.into()));
        }
        if let Some(module) = call.arguments.first().and_then(Argument::as_expression)
            && self.tree.last_name(&call.callee).is_some_and(is_interop_helper)
        {
            return Arc::new(Term::Interop(self.expression(module)));
        }
        let invocation = self.invocation(&call.callee, &call.arguments, call.type_arguments.as_deref(), call.span);
        Term::declared(Arc::new(Term::Call(invocation)), self.asserted_keys(call))
    }

    pub fn invocation(
        &self,
        callee: &Expression<'_>,
        arguments: &[Argument<'_>],
        type_arguments: Option<&TSTypeParameterInstantiation<'_>>,
        span: Span,
    ) -> Box<Call> {
        let listed: Vec<_> = arguments.iter().take(MAX_WIDTH).map_while(Argument::as_expression).collect();
        Box::new(Call {
            callee: self.expression(callee),
            has_spread: listed.len() < arguments.len(),
            arguments: listed.iter().map(|argument| self.defer_node(argument.node_id())).collect(),
            type_arguments: self.source_type_arguments(type_arguments),
            span,
        })
    }

    fn object(&self, object: &ObjectExpression<'a>) -> TableTerm {
        let frozen = self.is_const_asserted(object.node_id());
        let keeps_types = frozen || self.may_keep_unique_types(object.node_id());
        let has_methods = object
            .properties
            .iter()
            .filter_map(ObjectPropertyKind::as_property)
            .any(|property| matches!(property.value, Expression::FunctionExpression(_)));
        let entries = object.properties.iter().map(|property| match property {
            ObjectPropertyKind::SpreadProperty(spread) => Entry::Spread(self.expression(&spread.argument)),
            ObjectPropertyKind::ObjectProperty(property) => {
                let name = key_name(&property.key);
                if name == Some("__proto__") && !property.computed && !property.method {
                    return if property.value.is_null() {
                        Entry::Spread(Term::known(Value::Null))
                    } else {
                        Entry::Open
                    };
                }
                let is_rewritten =
                    has_methods && name.is_some_and(|name| self.index.is_written_through_this(object.node_id(), name));
                let value = if is_rewritten || property.kind == PropertyKind::Set {
                    Term::unknown()
                } else {
                    self.entry_value(property, keeps_types)
                };
                let getter = property.kind == PropertyKind::Get;
                let traits = MemberTraits { getter, method: property.method, ..MemberTraits::default() };
                Entry::Member { key: self.key(&property.key), value, traits, span: property.key.span() }
            }
        });
        let mut entries: Vec<_> = entries.collect();
        if has_methods {
            let assigned = self.index.first_this_writes(object.node_id());
            entries.extend(
                assigned.iter().map(|&(name, target)| Entry::field(name, Term::unknown(), self.tree.span(target))),
            );
        }
        TableTerm { kind: TableKind::Literal, name: None, span: object.span, entries, frozen }
    }

    fn entry_value(&self, property: &ObjectProperty<'a>, keeps_types: bool) -> TermRef {
        let value = self.defer_node(property.value.node_id());
        // Even `as const` gives `{ key: Symbol() }` the type `symbol`.
        let is_made_here = matches!(property.value, Expression::CallExpression(_));
        let is_asserted = match &property.value {
            Expression::TSAsExpression(it) => matches!(it.type_annotation, TSType::TSTypeQuery(_)),
            Expression::TSTypeAssertion(it) => matches!(it.type_annotation, TSType::TSTypeQuery(_)),
            _ => false,
        };
        if property.value.is_literal() || property.value.is_function() || is_asserted || (keeps_types && !is_made_here)
        {
            return value;
        }
        self.widened(value, Some(WideningCause::TableEntry), property.key.span())
    }

    fn array(&self, array: &ArrayExpression<'a>) -> TermRef {
        if array.elements.len() > MAX_WIDTH {
            return Term::array(Term::unknown());
        }
        let items = array.elements.iter().map(|element| match element {
            ArrayExpressionElement::SpreadElement(spread) => Arc::new(Term::Element(self.expression(&spread.argument))),
            ArrayExpressionElement::Elision(_) => Term::known(Value::UNDEFINED),
            item => self.defer_node(item.node_id()),
        });
        let items: Vec<_> = items.collect();
        let frozen = self.is_const_asserted(array.node_id());
        if array.elements.iter().any(ArrayExpressionElement::is_spread) {
            return Arc::new(Term::List { kind: ListKind::Array, element: Term::union(items), items: None, frozen });
        }
        Term::tuple(items, frozen)
    }

    fn is_const_asserted(&self, literal: NodeId) -> bool {
        for (parent, _) in self.tree.ancestors(literal) {
            match parent {
                AstKind::TSAsExpression(it) => return it.type_annotation.is_const_type_reference(),
                AstKind::TSTypeAssertion(it) => return it.type_annotation.is_const_type_reference(),
                AstKind::ObjectProperty(_) | AstKind::ObjectExpression(_) | AstKind::ArrayExpression(_) => {}
                _ => break,
            }
        }
        false
    }

    /// A generic function such as `Object.freeze` can keep the unique types of a literal's entries, and so can
    /// `satisfies` with a type that does not say `symbol`.
    fn may_keep_unique_types(&self, literal: NodeId) -> bool {
        match self.tree.parent(literal) {
            AstKind::TSSatisfiesExpression(it) => {
                !self.tree.inside(it.type_annotation.node_id()).any(|it| matches!(it, AstKind::TSSymbolKeyword(_)))
            }
            parent => matches!(parent, AstKind::CallExpression(_)),
        }
    }

    /// Records where `tsc` stops or starts seeing a unique type. Only TypeScript is checked by it.
    pub fn widened(&self, value: TermRef, cause: Option<WideningCause>, name: Span) -> TermRef {
        if self.tree.is_typescript() { Arc::new(Term::Widened { value, cause, name }) } else { value }
    }
}

/// The parts of a template, in order.
pub fn interleave(quasis: &[TemplateElement<'_>], mut holes: impl Iterator<Item = TermRef>) -> Vec<TermRef> {
    let mut parts = Vec::new();
    for quasi in quasis {
        let cooked = quasi.value.cooked.filter(|_| !quasi.lone_surrogates);
        parts.push(Term::known(cooked.map_or(Value::String(None), |text| Value::string(text.as_str().into(), None))));
        parts.extend(holes.next());
    }
    parts
}

pub fn unary(unary: &UnaryExpression<'_>) -> Value {
    match (unary.operator, &unary.argument) {
        (UnaryOperator::UnaryNegation, Expression::NumericLiteral(number)) => Value::Number(Some(-number.value)),
        (UnaryOperator::UnaryPlus, Expression::NumericLiteral(number)) => Value::Number(Some(number.value)),
        (UnaryOperator::UnaryNegation, Expression::BigIntLiteral(_)) => Value::BigInt,
        (UnaryOperator::Void, _) => Value::UNDEFINED,
        (UnaryOperator::Typeof, _) => Value::String(None).or(Value::Inexact),
        (UnaryOperator::LogicalNot | UnaryOperator::Delete, _) => Value::Boolean(None),
        _ => Value::Number(None),
    }
}
