//! The type that an expression's place is declared with.

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;

use super::Evaluator;
use crate::{
    limits::MAX_WIDTH,
    lower::TypeScope,
    model::*,
    source::{Callable, NamedMember, argument_index},
};

impl<'a> Evaluator<'a> {
    /// `None` when the place has no declared type. Under a cast it is `Unknown`: the author has overridden it.
    pub fn expected_type(&self, node: NodeId) -> Option<Value> {
        self.step(|| self.expected_at(node)).unwrap_or(Some(Value::Unknown))
    }

    fn expected_at(&self, node: NodeId) -> Option<Value> {
        let (tree, lowerer) = (self.tree, &self.lowerer);
        let span = tree.span(node);
        let parent = tree.parent(node);
        let eval = |term: Option<TermRef>| term.map(|term| self.evaluate(&term));
        if lowerer.is_cast_by_comment(span) {
            return Some(Value::Unknown);
        }
        match parent {
            AstKind::VariableDeclarator(it) => {
                eval(lowerer.declarator_type(it).or_else(|| lowerer.documented_type(it.node_id(), "satisfies")))
            }
            AstKind::FormalParameter(it) => eval(lowerer.parameter_type(it)),
            AstKind::PropertyDefinition(it) if it.key.span() != span => eval(lowerer.field_type(it)),
            AstKind::TSSatisfiesExpression(it) => eval(Some(lowerer.declared_type(&it.type_annotation))),
            AstKind::TSAsExpression(it) if it.type_annotation.is_const_type_reference() => {
                self.expected_type(it.node_id())
            }
            AstKind::TSAsExpression(_) | AstKind::TSTypeAssertion(_) => Some(Value::Unknown),
            AstKind::ConditionalExpression(it) if it.test.span() != span => self.expected_type(it.node_id()),
            AstKind::LogicalExpression(_) | AstKind::TSNonNullExpression(_) => self.expected_type(parent.node_id()),
            AstKind::ReturnStatement(_) => self.expected_result(tree.owner(node)),
            AstKind::ArrowFunctionExpression(it) => self.expected_result(it.node_id()),
            AstKind::ExportDefaultDeclaration(it) => eval(lowerer.documented_type(it.node_id(), "type")),
            AstKind::AssignmentExpression(it) if it.operator.is_assign() || it.operator.is_logical() => {
                eval(lowerer.documented_type(it.node_id(), "type")).or_else(|| self.target_type(it.left.node_id()))
            }
            AstKind::ObjectProperty(it) if it.value.span() == span => {
                let outer = self.expected_type(tree.nodes.parent_id(it.node_id()))?;
                Some(self.property_type(&outer, &self.property_key(&it.key)))
            }
            AstKind::ArrayExpression(it) => {
                let outer = self.expected_type(it.node_id())?.filter(|it| !it.is_primitive());
                let items = it.elements.iter().take(MAX_WIDTH).take_while(|item| !item.is_spread());
                Some(match items.into_iter().position(|item| item.span() == span) {
                    Some(index) => self.member(&outer, &Key::from(&*index.to_string())),
                    None => self.element(&outer),
                })
            }
            AstKind::CallExpression(it) => {
                self.expected_argument(parent, &it.callee, &it.arguments, it.type_arguments.as_deref(), span)
            }
            AstKind::NewExpression(it) => {
                self.expected_argument(parent, &it.callee, &it.arguments, it.type_arguments.as_deref(), span)
            }
            _ => None,
        }
    }

    fn expected_result(&self, function: NodeId) -> Option<Value> {
        let callable = Callable::of(self.tree.kind(function)).filter(|it| !it.is_generator)?;
        let declared = match self.lowerer.return_type(function) {
            Some(declared) => self.evaluate(&declared),
            None => {
                let signatures = self.expected_type(function)?;
                let callable =
                    signatures.filter(|it| !it.is_exact() || it.as_object().is_some_and(|it| it.is_callable()));
                callable.map(|signature| self.return_type(signature))
            }
        };
        Some(if callable.is_async { self.awaited(&declared) } else { declared })
    }

    fn expected_argument(
        &self,
        call: AstKind<'a>,
        callee: &Expression<'a>,
        arguments: &[Argument<'a>],
        types: Option<&TSTypeParameterInstantiation<'a>>,
        span: Span,
    ) -> Option<Value> {
        let index = argument_index(arguments, span)?;
        if self.tree.builtin(callee) == Some("Object.freeze") {
            return self.expected_type(call.node_id());
        }
        if let Some(method) = self.tree.named_member(callee).filter(|it| matches!(it.name, "push" | "unshift")) {
            let list = self.target_type(self.tree.inner(method.object).node_id())?;
            return Some(self.element(&list));
        }
        let types = self.lowerer.type_arguments(types, TypeScope::Source);
        let types: Vec<_> = types.iter().map(|term| Env::default().lazy(term)).collect();
        match self.value(callee) {
            Value::Unknown => None,
            callee => Some(self.parameter_type(&callee, index, &types)),
        }
    }

    /// The declared type of a variable or property.
    fn target_type(&self, target: NodeId) -> Option<Value> {
        let (object, key) = match self.tree.kind(target) {
            AstKind::IdentifierReference(it) => {
                return self.lowerer.annotation(self.tree.binding_of(it)?).map(|it| self.evaluate(&it));
            }
            kind if let Some(member) = NamedMember::of(kind) => (member.object, Key::from(member.name).to_value()),
            AstKind::ComputedMemberExpression(it) => (&it.object, self.value(&it.expression)),
            _ => return None,
        };
        if matches!(object, Expression::TSAsExpression(_) | Expression::TSTypeAssertion(_)) {
            return Some(Value::Unknown);
        }
        let owner = self.declared_type(&self.value(object))?;
        let is_untyped = key.key().and_then(|key| Some(!self.shape(&owner)?.member(&key)?.traits.typed));
        (is_untyped != Some(true)).then(|| self.property_type(&owner, &key))
    }

    /// The type that a value is known by, if it was declared with one.
    pub fn declared_type(&self, value: &Value) -> Option<Value> {
        let value = value.without_nullish();
        let mut objects = value.alternatives();
        let (Some(Value::Object(object)), None) = (objects.next(), objects.next()) else { return None };
        match (&object.declared, object.table_kind()) {
            (Some(declared), _) => Some(self.force(declared).without_nullish()),
            (None, Some(TableKind::Type | TableKind::Intersection | TableKind::Instance)) => Some(value.clone()),
            _ => object.widened.then(|| value.clone()),
        }
    }

    /// What `owner[key]` is declared as, over all the objects in a union.
    pub fn property_type(&self, owner: &Value, key: &Value) -> Value {
        owner.filter(|it| !it.is_primitive() && !it.as_object().is_some_and(|it| it.is_callable())).map(|owner| {
            let Some(shape) = self.shape(owner).filter(|shape| !shape.open) else { return Value::Unknown };
            key.map(|key| match (key.key(), shape.indexes.iter().find(|index| index.covers(key))) {
                (Some(exact), _) if shape.member(&exact).is_some() => self.member(owner, &exact),
                (Some(_), None) if !shape.accepts(key) => Value::never(),
                (_, Some(index)) if key.key().is_some() || shape.members.is_empty() => self.force(&index.value),
                _ if matches!(key, Value::Inexact) => Value::never(),
                _ => Value::Unknown,
            })
        })
    }
}
