//! The type that an expression's place is declared with: TypeScript's contextual type.

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;

use super::{Evaluator, calls::signatures::Application, types::intersect};
use crate::{
    limits::{MAX_HOPS, MAX_WIDTH},
    model::*,
    source::{Callable, NamedMember, argument_index},
};

/// One question, on its way from an expression out to the declaration that answers it.
pub struct Expectation<'e, 'a> {
    pub evaluator: &'e Evaluator<'a>,
    asked: Site,
    asks_literal: bool,
}

impl<'a> Evaluator<'a> {
    /// `None` when the place has no declared type. Under a cast it is `Unknown`: the author has overridden it.
    /// It is an estimate where it comes from the bound of a type parameter.
    pub fn expected_type(&self, node: NodeId) -> Option<Value> {
        let asks_literal = matches!(self.tree.kind(node), AstKind::ObjectExpression(_));
        Expectation { evaluator: self, asks_literal, asked: self.lowerer.site(self.tree.span(node)) }.of(node)
    }

    /// The type that a function's place gives to a parameter without one.
    pub fn contextual_parameter(&self, function: NodeId, index: usize) -> Value {
        let signatures = self.expected_type(function).map(|it| self.contextual_signatures(&it)).unwrap_or_default();
        self.over(&signatures, |it| self.parameter_at(it, index))
    }

    fn contextual_signatures(&self, expected: &Value) -> Vec<Signature> {
        let all = expected.members().iter().take_while(|_| !expected.has_unknown());
        all.flat_map(|it| self.signatures(it, Invocation::Call)).map(|it| it.erased()).collect()
    }

    pub fn parameter_at(&self, signature: &Signature, index: usize) -> Option<Value> {
        Some(self.remembered(self.parameter_types(signature)?.get(index)?))
    }

    /// What any of the signatures may say.
    pub fn over(&self, signatures: &[Signature], ask: impl Fn(&Signature) -> Option<Value>) -> Value {
        let answers = signatures.iter().map(|it| ask(it).unwrap_or(Value::Unknown));
        if signatures.is_empty() { Value::Unknown } else { Value::union(answers) }
    }

    /// The type that a value is known by, if it was declared with one.
    pub fn declared_type(&self, value: &Value) -> Option<Value> {
        let value = value.without_nullish();
        let mut objects = value.alternatives();
        let (Some(Value::Object(object)), None) = (objects.next(), objects.next()) else { return None };
        match (&object.declared, object.table_kind()) {
            (Some(declared), _) => Some(self.remembered(declared).without_nullish()),
            (None, Some(TableKind::Type | TableKind::Intersection | TableKind::Instance)) => Some(value.clone()),
            _ => object.widened.then(|| value.clone()),
        }
    }

    /// The members of a type that an object literal can have.
    pub fn literal_targets(&self, declared: &Value) -> Value {
        declared.filter(|it| match it {
            Value::Object(object) => object.table().is_some() && !self.is_function(it),
            _ => !it.is_primitive(),
        })
    }

    /// What `owner[key]` is declared as, over all the objects in a union.
    pub fn property_type(&self, owner: &Value, key: &Value) -> Value {
        self.literal_targets(owner).map(|owner| {
            let Some(shape) = self.shape(owner) else {
                return if matches!(owner, Value::Inexact) { Value::Inexact } else { Value::Unknown };
            };
            key.map(|key| match (key.key(), self.indexed_by(&shape, key)) {
                (Some(exact), _) if shape.member(&exact).is_some() => self.member_type(owner, &exact),
                _ if shape.open => Value::Unknown,
                (Some(_), None) if !shape.accepts(key) => Value::never(),
                (_, Some(index)) if key.key().is_some() || shape.members.is_empty() => index,
                (None, None)
                    if key.has_unknown()
                        && shape.members.is_empty()
                        && let [only] = &shape.indexes[..] =>
                {
                    self.remembered(&only.value)
                }
                _ if matches!(key, Value::Inexact) => Value::never(),
                _ => Value::Unknown,
            })
        })
    }

    /// What all the index signatures that cover a key say.
    fn indexed_by(&self, shape: &Shape, key: &Value) -> Option<Value> {
        let covering = shape.indexes.iter().filter(|it| it.covers(key)).take(MAX_HOPS);
        covering.map(|it| self.remembered(&it.value)).reduce(|a, b| intersect(&a, &b))
    }

    /// A member without an annotation has the type of its initial value.
    fn member_type(&self, owner: &Value, key: &Key) -> Value {
        let value = self.member(owner, key);
        if owner.as_object().is_some_and(|it| it.is_type()) {
            value
        } else {
            value.map(|it| if it.is_nullish() { it.clone() } else { self.type_of(it) })
        }
    }
}

impl<'a> Expectation<'_, 'a> {
    pub fn of(&self, node: NodeId) -> Option<Value> {
        self.evaluator.step(|| self.at(node)).unwrap_or(Some(Value::Unknown))
    }

    fn at(&self, node: NodeId) -> Option<Value> {
        let ev = self.evaluator;
        let (tree, lowerer) = (ev.tree, &ev.lowerer);
        let (span, parent) = (tree.span(node), tree.parent(node));
        let eval = |term: Option<TermRef>| term.map(|term| ev.evaluate(&term));
        if lowerer.is_cast_by_comment(span) {
            return Some(Value::Unknown);
        }
        match parent {
            AstKind::VariableDeclarator(it) => {
                eval(lowerer.declarator_type(it).or_else(|| lowerer.documented_type(it.node_id(), "satisfies")))
            }
            AstKind::FormalParameter(it) => eval(lowerer.parameter_type(it)),
            AstKind::AssignmentPattern(it) if tree.is_typescript() => {
                ev.declared_type(&ev.evaluate(&lowerer.assigned(it.node_id())))
            }
            AstKind::PropertyDefinition(it) if it.key.span() != span => eval(lowerer.field_type(it)),
            AstKind::TSSatisfiesExpression(it) => eval(Some(lowerer.declared_type(&it.type_annotation))),
            AstKind::TSAsExpression(it) if it.type_annotation.is_const_type_reference() => self.of(it.node_id()),
            AstKind::TSAsExpression(_) | AstKind::TSTypeAssertion(_) => Some(Value::Unknown),
            AstKind::ConditionalExpression(it) if it.test.span() != span => self.of(it.node_id()),
            AstKind::LogicalExpression(_) | AstKind::TSNonNullExpression(_) => self.of(parent.node_id()),
            AstKind::AwaitExpression(it) => self.of(it.node_id()).map(or_promised),
            AstKind::ReturnStatement(_) => self.result(tree.owner(node)),
            AstKind::ArrowFunctionExpression(it) => self.result(it.node_id()),
            AstKind::ExportDefaultDeclaration(it) => eval(lowerer.documented_type(it.node_id(), "type")),
            AstKind::AssignmentExpression(it) if it.operator.is_assign() || it.operator.is_logical() => {
                eval(lowerer.documented_type(it.node_id(), "type")).or_else(|| self.target(it.left.node_id()))
            }
            AstKind::ObjectProperty(it) if it.value.span() == span => {
                Some(ev.property_type(&self.of(tree.nodes.parent_id(it.node_id()))?, &ev.property_key(&it.key)))
            }
            AstKind::ArrayExpression(it) => self.item(it, span),
            AstKind::CallExpression(it) => {
                let call = lowerer.invocation(&it.callee, &it.arguments, it.type_arguments.as_deref(), it.span);
                let is_super = it.callee.is_super();
                self.argument(parent, &call, argument_index(&it.arguments, span)?, is_super)
            }
            AstKind::NewExpression(it) => {
                let call = lowerer.invocation(&it.callee, &it.arguments, it.type_arguments.as_deref(), it.span);
                self.argument(parent, &call, argument_index(&it.arguments, span)?, false)
            }
            AstKind::JSXExpressionContainer(it) => self.in_element(it),
            _ => None,
        }
    }

    pub fn application<'c>(&'c self, arguments: &'c Arguments) -> Application<'c> {
        Application { asked: Some(&self.asked), asks_literal: self.asks_literal, ..Application::of(arguments) }
    }

    fn item(&self, array: &ArrayExpression<'a>, span: Span) -> Option<Value> {
        let ev = self.evaluator;
        let mut before = array.elements.iter().take(MAX_WIDTH).take_while(|item| !item.is_spread());
        let index = before.position(|item| item.span() == span);
        Some(self.of(array.node_id())?.map(|list| match (ev.tuple(list), ev.shape(list)) {
            (Some(ref tuple), _) if let Some(item) = index.and_then(|it| tuple.get(it)) => ev.remembered(item),
            (_, Some(shape)) if !shape.open && shape.indexes.is_empty() && !shape.members.is_empty() => Value::never(),
            _ if list.is_primitive() || ev.is_function(list) => Value::never(),
            _ => ev.element(list),
        }))
    }

    fn result(&self, function: NodeId) -> Option<Value> {
        let ev = self.evaluator;
        let callable = Callable::of(ev.tree.kind(function)).filter(|it| !it.is_generator)?;
        let declared = match ev.lowerer.return_type(function) {
            Some(declared) => ev.evaluate(&declared),
            None => ev.over(&ev.contextual_signatures(&self.of(function)?), |it| Some(ev.remembered(&it.result()?))),
        };
        Some(if callable.is_async { or_promised(ev.awaited(&declared)) } else { declared })
    }

    fn argument(&self, node: AstKind<'a>, call: &Call, index: usize, is_super: bool) -> Option<Value> {
        let (ev, env) = (self.evaluator, Env::default());
        let mut arguments = ev.arguments(call, &env);
        let (callee, kind) = match node {
            _ if is_super => {
                let heritage =
                    ev.tree.ancestors(node.node_id()).find_map(|(kind, _)| kind.as_class())?.heritage.as_ref()?;
                arguments.types = env.lazies(&ev.lowerer.source_type_arguments(heritage.type_arguments.as_deref()));
                (ev.value(&heritage.expression), Invocation::New)
            }
            AstKind::NewExpression(_) => (ev.evaluate(&call.callee), Invocation::New),
            _ => (ev.evaluate(&call.callee), Invocation::Call),
        };
        if matches!(callee, Value::Unknown) {
            return None;
        }
        let expected = || self.of(node.node_id());
        let application = Application { expected: Some(&expected), ..self.application(&arguments) };
        let callees = callee.filter(|it| !it.is_nullish() && !matches!(it, Value::Inexact));
        Some(callees.map(|it| ev.over(&ev.resolve_call(it, kind, application), |it| ev.parameter_at(it, index))))
    }

    /// The declared type of a variable or property that is assigned.
    fn target(&self, target: NodeId) -> Option<Value> {
        let (ev, tree) = (self.evaluator, self.evaluator.tree);
        // Only `tsc` holds a variable or a field to the type of its first value.
        let inferred = |value: Value| tree.is_typescript().then(|| value.map(|it| ev.type_of(it)));
        let (object, key) = match tree.kind(target) {
            AstKind::IdentifierReference(it) => {
                let variable = tree.binding_of(it)?;
                return ev.lowerer.annotation(variable).map(|it| ev.evaluate(&it)).or_else(|| {
                    let init = tree
                        .declaration(variable)
                        .as_variable_declarator()
                        .filter(|it| it.id.is_binding_identifier())?;
                    inferred(ev.value(init.init.as_ref()?)).filter(|it| !it.is_nullish())
                });
            }
            kind if let Some(member) = NamedMember::of(kind) => (member.object, Key::from(member.name).to_value()),
            AstKind::ComputedMemberExpression(it) => (&it.object, ev.value(&it.expression)),
            _ => return None,
        };
        if matches!(object, Expression::TSAsExpression(_) | Expression::TSTypeAssertion(_)) {
            return Some(Value::Unknown);
        }
        let object = ev.value(object).without_nullish();
        if object.is_array() && tree.is_typescript() {
            return Some(ev.indexed(&ev.apparent_type(&object)?, &Value::Number(None)));
        }
        let owner = ev.declared_type(&object).or_else(|| inferred(object))?;
        let member = key.key().zip(ev.shape(&owner)).and_then(|(key, shape)| shape.member(&key).cloned());
        match member {
            Some(Member { setter: Some(setter), .. }) => Some(ev.remembered(&setter)),
            Some(member) if !member.traits.typed && !tree.is_typescript() => None,
            _ => Some(ev.property_type(&owner, &key)),
        }
    }
}

fn or_promised(value: Value) -> Value {
    Object::native("Promise", Some(Lazy::ready(value.clone()))).or(value)
}
