//! Classes, constructor functions and `this`.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::FxHashSet;

use super::variable::annotation_widening;
use crate::{
    limits::MAX_WIDTH,
    lower::{Lowerer, TypeScope, types::signatures::with_overloads},
    model::*,
    source::{NamedMember, Receiver, key_name},
};

impl<'a> Lowerer<'a> {
    pub fn class(&self, class: &'a Class<'a>) -> TermRef {
        let mut entries = self.class_members(class, false);
        let constructors: Vec<_> = (class.body.body.iter())
            .filter_map(|element| match element {
                ClassElement::MethodDefinition(it) if it.kind.is_constructor() => Some(&*it.value),
                _ => None,
            })
            .collect();
        for parameter in constructors.iter().flat_map(|it| &it.params.items).filter(|it| it.has_modifier()) {
            if let Some(name) = parameter.pattern.get_binding_identifier() {
                let value = self.parameter_type(parameter).unwrap_or_else(Term::unknown);
                let private = parameter.accessibility.is_some_and(|it| it != TSAccessibility::Public);
                let traits =
                    MemberTraits { typed: true, private, optional: parameter.optional, ..MemberTraits::default() };
                entries.push(Entry::Member {
                    key: KeyTerm::Name(name.name.as_str().into()),
                    value,
                    traits,
                    span: name.span,
                });
            }
        }
        if !self.tree.is_typescript() {
            self.add_assigned_fields(class.node_id(), &mut entries);
        }
        let base = self.base(class);
        entries.extend(base.clone().map(|it| Entry::Base(instance(it))));
        let is_overloaded = constructors.iter().any(|it| it.body.is_none());
        let declared = constructors.iter().filter(|it| it.body.is_none() || !is_overloaded);
        Arc::new(Term::Class(Arc::new(ClassTerm {
            type_parameters: self.type_parameters(class.type_parameters.as_deref(), class.span, TypeScope::Source),
            instance: class_table(class, TableKind::Instance, entries),
            statics: self.defer_node(class.body.node_id()),
            constructors: declared.map(|it| self.deferred_signature(it.node_id())).collect(),
            base,
            constructor: match constructors[..] {
                [only] => Some(self.defer_node(only.node_id())),
                _ => None,
            },
        })))
    }

    fn base(&self, class: &Class<'a>) -> Option<(TermRef, Vec<TermRef>)> {
        let heritage = class.heritage.as_ref()?;
        Some((self.expression(&heritage.expression), self.source_type_arguments(heritage.type_arguments.as_deref())))
    }

    /// What `super.name` reads from.
    pub fn base_instance(&self, node: NodeId) -> TermRef {
        match Receiver::of(self.tree, node) {
            Receiver::Instance(class)
                if self.tree.is_typescript()
                    && let Some(base) = self.base(class) =>
            {
                self.escaped(instance(base))
            }
            _ => Term::unknown(),
        }
    }

    pub fn statics(&self, body: NodeId) -> TermRef {
        let Some(class) = self.tree.parent(body).as_class() else { return Term::unknown() };
        let mut entries = self.class_members(class, true);
        self.add_assigned_fields(body, &mut entries);
        entries.extend(class.heritage.iter().map(|heritage| Entry::Base(self.expression(&heritage.expression))));
        if class.id.as_ref().is_some_and(|id| self.tree.is_redeclared(self.tree.declared(id))) {
            entries.push(Entry::Open);
        }
        class_table(class, TableKind::Statics, entries).into()
    }

    fn class_members(&self, class: &'a Class<'a>, are_static: bool) -> Vec<Entry> {
        let is_private = |key: &PropertyKey<'_>, access: Option<TSAccessibility>| {
            key.is_private_identifier() || access.is_some_and(|it| it != TSAccessibility::Public)
        };
        let mut signature = None;
        let members = class.body.body.iter().filter_map(|element| {
            let (key, value, traits) = match element {
                ClassElement::MethodDefinition(it)
                    if it.r#static == are_static && it.kind.is_set() && self.tree.is_typescript() =>
                {
                    return Some(self.setter(self.key(&it.key), &it.value.params, TypeScope::Source));
                }
                ClassElement::MethodDefinition(it) if it.r#static == are_static && !it.kind.is_constructor() => {
                    // Callers do not see the signature of an overloaded method's body.
                    let name = key_name(&it.key);
                    if it.value.body.is_none() {
                        signature = name;
                    } else if name.is_some() && signature.take() == name {
                        return None;
                    }
                    let value = if it.kind.is_set() { Term::unknown() } else { self.defer_node(it.value.node_id()) };
                    let (getter, private) = (it.kind.is_get(), is_private(&it.key, it.accessibility));
                    let method = it.kind.is_method();
                    (&it.key, value, MemberTraits { getter, method, private, optional: it.optional, typed: false })
                }
                ClassElement::PropertyDefinition(it) if it.r#static == are_static => {
                    let (typed, private) = (it.type_annotation.is_some(), is_private(&it.key, it.accessibility));
                    let traits = MemberTraits { typed, private, optional: it.optional, ..MemberTraits::default() };
                    (&it.key, self.defer_node(it.node_id()), traits)
                }
                ClassElement::AccessorProperty(it) if it.r#static == are_static => {
                    (&it.key, Term::unknown(), MemberTraits::default())
                }
                ClassElement::TSIndexSignature(it) if it.r#static == are_static => {
                    return Some(self.index_signature(it, TypeScope::Source));
                }
                _ => return None,
            };
            Some(Entry::Member {
                key: self.key(key),
                value: self.with_this(value, element.span()),
                traits,
                span: key.span(),
            })
        });
        let entries = members.chain((!class.decorators.is_empty()).then_some(Entry::Extensible)).collect();
        if self.tree.is_typescript() { with_overloads(entries) } else { entries }
    }

    /// The fields that only `this.name = …` declares.
    fn add_assigned_fields(&self, receiver: NodeId, entries: &mut Vec<Entry>) {
        let writes = self.index.first_this_writes(receiver);
        if writes.is_empty() {
            return;
        }
        let declared = entries.iter().filter_map(|entry| match entry {
            Entry::Member { key, .. } => key.name(),
            _ => None,
        });
        let declared: FxHashSet<&str> = declared.collect();
        let assigned = writes.iter().filter(|(name, _)| !declared.contains(name));
        let field = |&(name, target): &(&str, NodeId)| {
            Entry::field(name, self.defer(Definition::AssignedField(target)), self.tree.span(target))
        };
        let fields: Vec<_> = assigned.map(field).collect();
        entries.extend(fields);
    }

    pub fn assigned_field(&self, target: NodeId) -> TermRef {
        let Some(NamedMember { name, .. }) = NamedMember::of(self.tree.kind(target)) else { return Term::unknown() };
        let receiver = Receiver::of(self.tree, target).id();
        let value = match self.tree.assigned_value(target).filter(|_| self.index.field_writes(receiver, name) == 1) {
            Some(value) => self.field_value(value),
            None => self.states(receiver, name, None),
        };
        Term::declared(value, (!self.is_summarising()).then(|| self.documented_type(target, "type")).flatten())
    }

    /// A field that only its own class assigns, and several times.
    fn states(&self, class: NodeId, name: &str, initial: Option<&Expression<'a>>) -> TermRef {
        if self.is_summarising() || self.index.field_writes(class, name) > MAX_WIDTH {
            return Term::unknown();
        }
        let writes = self.index.this_writes(class, name);
        let assigned: Vec<_> = writes.iter().filter_map(|&target| self.tree.assigned_value(target)).collect();
        if assigned.len() != self.index.field_writes(class, name) {
            return Term::unknown();
        }
        let values = initial.into_iter().chain(assigned).map(|it| self.defer_node(it.node_id()));
        Term::narrowed(Arc::new(Term::Field(Term::union(values.collect()))), Test::OnlySymbols, true)
    }

    fn field_value(&self, value: &Expression<'a>) -> TermRef {
        if value.is_null_or_undefined() {
            return Term::unknown();
        }
        let is_made_here = matches!(value, Expression::CallExpression(_) | Expression::NewExpression(_));
        let is_symbol = matches!(value, Expression::CallExpression(it) if matches!(self.tree.builtin(&it.callee), Some("Symbol" | "Symbol.for")));
        let made = if is_symbol || self.tree.is_typescript() {
            self.defer_node(value.node_id())
        } else {
            self.defer_if_cheap(value.node_id())
        };
        let stored = Arc::new(Term::Field(made));
        // A named symbol is often a placeholder that other files replace.
        if is_made_here || value.is_function() {
            stored
        } else {
            Term::union(vec![stored, Term::known(Value::Inexact)])
        }
    }

    /// `key = KEY` or `key: symbol = KEY`, also where the constructor alone assigns it.
    fn alias_field(&self, field: &PropertyDefinition<'a>, class: NodeId) -> Option<TermRef> {
        let name = key_name(&field.key).filter(|_| self.tree.is_typescript())?;
        let source = match (&field.value, self.index.field_writes(class, name)) {
            (Some(init), 0) => init,
            (None, 1) => self.tree.assigned_value(*self.index.this_writes(class, name).first()?)?,
            _ => return None,
        };
        let is_wide =
            field.type_annotation.as_ref().is_none_or(|it| annotation_widening(&it.type_annotation).is_some());
        let is_constant = match self.tree.variable(source) {
            Some(variable) => self.tree.is_top_level(variable),
            None => matches!(source, Expression::StaticMemberExpression(it) if it.object.is_identifier_reference()),
        };
        (is_wide && is_constant).then(|| {
            let value = Term::declared(
                self.widened(self.defer_node(source.node_id()), Some(WideningCause::InstanceField), field.key.span()),
                self.field_type(field),
            );
            Term::union(vec![Arc::new(Term::Field(value)), Term::known(Value::Inexact)])
        })
    }

    pub fn field_type(&self, field: &PropertyDefinition<'a>) -> Option<TermRef> {
        match &field.type_annotation {
            Some(annotation) => Some(self.declared_type(&annotation.type_annotation)),
            None => self.documented_type(field.node_id(), "type"),
        }
    }

    pub fn field(&self, field: &PropertyDefinition<'a>) -> TermRef {
        let annotation = field.type_annotation.as_ref().map(|it| &it.type_annotation);
        let name = key_name(&field.key);
        let class = self.tree.nodes.parent_id(self.tree.nodes.parent_id(field.node_id()));
        if !field.r#static {
            if let Some(alias) = self.alias_field(field, class) {
                return alias;
            }
            if let Some(declared) =
                self.field_type(field).filter(|_| !matches!(annotation, Some(TSType::TSAnyKeyword(_))))
            {
                return declared;
            }
            let writes = name.map_or(0, |name| self.index.field_writes(class, name));
            let assigned = || self.tree.assigned_value(*self.index.this_writes(class, name?).first()?);
            let value = match (field.value.as_ref().filter(|it| !it.is_null_or_undefined()), writes) {
                (init, 0) => init,
                (None, 1) => assigned(),
                _ => None,
            };
            let states = || name.map_or_else(Term::unknown, |name| self.states(class, name, field.value.as_ref()));
            return value.map_or_else(states, |value| self.field_value(value));
        }
        if matches!(annotation, Some(TSType::TSTypeOperatorType(it)) if it.operator == TSTypeOperatorOperator::Unique) {
            return self.widened(self.unique_symbol(field.value.as_ref(), field.key.span()), None, field.key.span());
        }
        let statics = self.tree.nodes.parent_id(field.node_id());
        let is_rewritten = name.is_some_and(|name| self.index.is_written_through_this(statics, name));
        let init = field.value.as_ref().filter(|_| !is_rewritten);
        let cause = match (annotation, init) {
            (Some(annotation), _) => annotation_widening(annotation),
            (None, Some(init)) if field.readonly => self.initialiser_widening(init),
            _ => Some(WideningCause::MutableStatic),
        };
        let value = Term::declared(init.map_or_else(Term::unknown, |it| self.expression(it)), self.field_type(field));
        self.widened(value, cause, field.key.span())
    }

    /// By convention a function is meant for `new` when its name starts with a capital.
    pub fn is_constructor_function(&self, kind: AstKind<'a>) -> bool {
        let variable = kind.as_function().and_then(|_| self.holder(kind.node_id()));
        variable.is_some_and(|id| self.tree.scoping.symbol_name(id).starts_with(char::is_uppercase))
    }

    pub fn constructor_fields(&self, function: NodeId) -> TermRef {
        let mut entries = Vec::new();
        self.add_assigned_fields(function, &mut entries);
        let name = self.holder(function).map(|id| self.tree.scoping.symbol_name(id).into());
        let span = self.tree.span(function);
        TableTerm { kind: TableKind::Instance, name, span, entries, frozen: false }.into()
    }

    /// The variable that a function, class or literal is declared as.
    fn holder(&self, node: NodeId) -> Option<SymbolId> {
        let name = match (self.tree.kind(node), self.tree.consumer(node).0) {
            (_, AstKind::VariableDeclarator(it)) => it.id.get_binding_identifier(),
            (AstKind::Function(it), _) if it.is_declaration() => it.id.as_ref(),
            (AstKind::Class(it), _) => it.id.as_ref(),
            _ => None,
        };
        name.map(|it| self.tree.declared(it)).filter(|&id| !self.tree.is_reassigned(id))
    }

    /// A function, class or literal, with what is done to it through its variable.
    fn as_held(&self, node: NodeId) -> TermRef {
        match self.holder(node) {
            Some(variable) => self.defer(Definition::Settled(variable)),
            None => self.escaped(self.defer_node(node)),
        }
    }

    pub fn instance_of(&self, constructor: NodeId) -> TermRef {
        self.escaped(Arc::new(Term::Instance { class: self.as_held(constructor), arguments: None }))
    }

    pub fn this(&self, node: NodeId) -> TermRef {
        match Receiver::of(self.tree, node) {
            Receiver::Instance(class) => self.defer(Definition::This(class.node_id())),
            Receiver::Statics(class) => self.escaped(self.as_held(class.node_id())),
            Receiver::Literal(object) => self.escaped(self.as_held(object.node_id())),
            Receiver::Function(function) => self.this_of_function(function).unwrap_or_else(Term::unknown),
            Receiver::Program => Term::unknown(),
        }
    }

    fn this_of_function(&self, function: &'a Function<'a>) -> Option<TermRef> {
        let node = function.node_id();
        if let Some(annotation) = function.this_param.as_ref().and_then(|it| it.type_annotation.as_ref()) {
            return Some(self.declared_type(&annotation.type_annotation));
        }
        if self.is_constructor_function(self.tree.kind(node)) {
            return Some(self.defer(Definition::This(node)));
        }
        // Shape.prototype.area = function () { … }
        let target = self.tree.consumer(node).0.as_assignment_expression()?.left.node_id();
        let prototype = self.tree.named_member(NamedMember::of(self.tree.kind(target))?.object)?;
        let class = (prototype.name == "prototype").then(|| self.expression(prototype.object))?;
        Some(self.escaped(Arc::new(Term::Instance { class, arguments: None })))
    }
}

fn instance((class, arguments): (TermRef, Vec<TermRef>)) -> TermRef {
    Arc::new(Term::Instance { class, arguments: Some(arguments) })
}

fn class_table(class: &Class<'_>, kind: TableKind, entries: Vec<Entry>) -> TableTerm {
    let (name, span) = class.id.as_ref().map_or((None, class.span), |id| (Some(id.name.as_str().into()), id.span));
    TableTerm { kind, name, span, entries, frozen: false }
}
