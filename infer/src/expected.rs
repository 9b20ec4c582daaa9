//! The type that an expression's place is declared with, and whether a value fits a type.

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;

use crate::{
    Inference,
    eval::Env,
    lower::{Callable, TypeScope},
    object::{ListKind, TableKind},
    term::TermRef,
    tree::{NamedMember, argument_index},
    value::{Key, Value},
};

/// How far a comparison looks into nested objects and arrays.
const FIT_DEPTH: usize = 4;

/// Why a value cannot be of some type.
pub enum Misfit {
    Kind { found: Value, wanted: Value },
    Lacks(Key),
}

impl<'a> Inference<'a> {
    /// `None` when the place has no declared type. Under a cast it is `Unknown`: the author has overridden it.
    pub fn expected_type(&self, node: NodeId) -> Option<Value> {
        self.evaluator.step(|| self.expected_at(node)).unwrap_or(Some(Value::Unknown))
    }

    fn expected_at(&self, node: NodeId) -> Option<Value> {
        let (tree, lowerer) = (self.tree, &self.evaluator.lowerer);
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
                let items = it.elements.iter().take(100).take_while(|item| !item.is_spread());
                Some(match items.into_iter().position(|item| item.span() == span) {
                    Some(index) => self.evaluator.member(&outer, &Key::from(&*index.to_string())),
                    None => self.evaluator.element(&outer),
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
        let declared = match self.evaluator.lowerer.return_type(function) {
            Some(declared) => self.evaluate(&declared),
            None => {
                let signatures = self.expected_type(function)?;
                let callable =
                    signatures.filter(|it| !it.is_exact() || it.as_object().is_some_and(|it| it.is_callable()));
                callable.map(|signature| self.evaluator.return_type(signature))
            }
        };
        Some(if callable.is_async { self.evaluator.awaited(&declared) } else { declared })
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
            return Some(self.evaluator.element(&list));
        }
        let types = self.evaluator.lowerer.type_arguments(types, TypeScope::Source);
        let types: Vec<_> = types.iter().map(|term| Env::default().lazy(term)).collect();
        match self.value(callee) {
            Value::Unknown => None,
            callee => Some(self.evaluator.parameter_type(&callee, index, &types)),
        }
    }

    /// The declared type of a variable or property.
    fn target_type(&self, target: NodeId) -> Option<Value> {
        let (object, key) = match self.tree.kind(target) {
            AstKind::IdentifierReference(it) => {
                return self.evaluator.lowerer.annotation(self.tree.binding_of(it)?).map(|it| self.evaluate(&it));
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
            (Some(declared), _) => Some(self.evaluator.force(declared).without_nullish()),
            (None, Some(TableKind::Type | TableKind::Intersection | TableKind::Instance)) => Some(value.clone()),
            _ => object.widened.then(|| value.clone()),
        }
    }

    /// What `owner[key]` is declared as, over all the objects in a union.
    pub fn property_type(&self, owner: &Value, key: &Value) -> Value {
        owner.filter(|it| !it.is_primitive() && !it.as_object().is_some_and(|it| it.is_callable())).map(|owner| {
            let Some(shape) = self.shape(owner).filter(|shape| !shape.open) else { return Value::Unknown };
            key.map(|key| match (key.key(), shape.indexes.iter().find(|index| index.covers(key))) {
                (Some(exact), _) if shape.member(&exact).is_some() => self.evaluator.member(owner, &exact),
                (Some(_), None) if !shape.accepts(key) => Value::never(),
                (_, Some(index)) if key.key().is_some() || shape.members.is_empty() => {
                    self.evaluator.force(&index.value)
                }
                _ if matches!(key, Value::Inexact) => Value::never(),
                _ => Value::Unknown,
            })
        })
    }

    /// Why no value that `value` may be has the type `target`, if that is proven.
    pub fn misfit(&self, value: &Value, target: &Value) -> Option<Misfit> {
        self.misfit_within(value, target, FIT_DEPTH)
    }

    fn misfit_within(&self, value: &Value, target: &Value, depth: usize) -> Option<Misfit> {
        let depth = depth.checked_sub(1).filter(|_| target.is_exact())?;
        let mut deeper = None;
        // Whether `null` and `undefined` fit depends on compiler options, so they always do here.
        let found = value.without_nullish();
        for found in found.alternatives() {
            for wanted in target.members() {
                match self.compare(found, wanted, depth) {
                    Comparison::MayFit => return None,
                    Comparison::OtherKind => {}
                    Comparison::Inside(misfit) => deeper = Some(misfit),
                }
            }
        }
        let is_proven = found.alternatives().next().is_some() && !target.members().is_empty();
        is_proven.then(|| {
            deeper.unwrap_or_else(|| Misfit::Kind { found: found.filter(Value::is_exact), wanted: target.clone() })
        })
    }

    fn compare(&self, found: &Value, wanted: &Value, depth: usize) -> Comparison {
        let inside = |misfit: Option<Misfit>| misfit.map_or(Comparison::MayFit, Comparison::Inside);
        let verdict = |may_fit| if may_fit { Comparison::MayFit } else { Comparison::OtherKind };
        match (found, wanted) {
            (Value::Unknown | Value::Builtin(_), _) => Comparison::MayFit,
            (Value::String(Some(found)), Value::String(Some(wanted))) => verdict(found.overlaps(wanted)),
            (Value::Number(Some(found)), Value::Number(Some(wanted))) => verdict(found == wanted),
            _ if wanted.is_primitive() => {
                let is_vague = found.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Intersection));
                verdict(is_vague || (found.is_primitive() && found.type_name() == wanted.type_name()))
            }
            _ if found.is_array() && wanted.is_array() => {
                inside(self.misfit_within(&self.evaluator.element(found), &self.evaluator.element(wanted), depth))
            }
            _ => {
                match (self.shape(found), self.shape(wanted)) {
                    (Some(given), Some(shape)) => {
                        let is_listed = |key: &&Key| given.member(key).is_some();
                        let is_exact = given.is_literal() && given.is_complete();
                        if let Some(lacking) = shape.required_keys().find(|key| is_exact && !is_listed(key)) {
                            return Comparison::Inside(Misfit::Lacks(lacking.clone()));
                        }
                        inside(shape.keys().filter(is_listed).take(50).find_map(|key| {
                            self.misfit_within(&self.member(found, key), &self.member(wanted, key), depth)
                        }))
                    }
                    // A string or an array has `length` and more, which some shapes ask for and no more.
                    (None, Some(shape)) => verdict(
                        !found.is_primitive() && !found.is_array()
                            || shape.open
                            || (shape.indexes.is_empty() || found.is_array())
                                && shape.required_keys().all(is_common_member),
                    ),
                    (Some(given), None) => verdict(!given.is_literal() || !wanted.is_array()),
                    (None, None) => verdict(
                        !found.is_primitive()
                            || wanted.as_object().is_some_and(|it| it.list_kind() == Some(ListKind::Iterator)),
                    ),
                }
            }
        }
    }
}

enum Comparison {
    MayFit,
    OtherKind,
    Inside(Misfit),
}

fn is_common_member(key: &Key) -> bool {
    key.name()
        .is_none_or(|name| name == "length" || crate::builtins::is_inherited(name) || crate::is_string_method(name))
}
