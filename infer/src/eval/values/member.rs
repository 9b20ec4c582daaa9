//! Reading a property.

use std::sync::Arc;

use oxc_syntax::node::NodeId;

use super::narrow::blurred;
use crate::{
    eval::{Evaluator, types::intersect},
    limits::MAX_WIDTH,
    model::*,
    standard::{self, WELL_KNOWN},
};

pub(crate) enum Lookup {
    Found(Value),
    Missing,
    Unknown,
}

/// Whether code that is handed an object is believed to leave it alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trust {
    Nothing,
    OtherCode,
}

impl Evaluator<'_> {
    pub fn access(&self, object: &Value, access: &Access, env: &Env) -> Value {
        if matches!(object, Value::Unknown) {
            return Value::Unknown;
        }
        let object = &access.key.name().map_or_else(|| object.clone(), |name| self.members_with(object, name));
        let value = match &access.key {
            KeyTerm::Name(name) => self.named_member(object, name, access, env),
            KeyTerm::Computed(key) => {
                let key = self.eval(key, env);
                key.as_string()
                    .map_or_else(|| self.indexed(object, &key), |it| self.named_member(object, it, access, env))
            }
        };
        let choices = value.alternatives().filter(|it| !it.is_nullish()).count();
        let has_absence = value.members().iter().any(|it| matches!(it, Value::Undefined(Some(_))));
        if choices > 1 && value.is_declared_object() && object.is_declared_object() {
            return value;
        }
        if choices > 1 && object.alternatives().filter(|it| !it.is_nullish()).count() > 1 {
            // A test of any other property may have told the objects apart.
            let kinds = value.generalised();
            return if kinds.without_nullish().is_primitive() { kinds.or(Value::Inexact) } else { Value::Unknown };
        }
        if has_absence && self.guard(access).tested_anywhere {
            return Value::Unknown;
        }
        if value.is_array() && self.element(&value).possible_symbol().is_some() && self.guard(access).tested_before {
            return Value::Unknown;
        }
        let is_choice = choices > 1 || (choices == 1 && !value.is_exact() && value.possible_symbol().is_some());
        if is_choice && self.guard(access).tested_before { blurred(value) } else { value }
    }

    /// `tsc` lets code read a member of a union only where it has narrowed that to the types that have one.
    fn members_with(&self, object: &Value, name: &str) -> Value {
        let lacks = |it: &Value| {
            it.as_object().is_some_and(|it| {
                it.is_type() && matches!(self.lookup(it, &name.into(), Trust::Nothing), Lookup::Missing)
            })
        };
        if object.members().len() < 2 || standard::is_inherited(name) {
            return object.clone();
        }
        let left = object.filter(|it| !lacks(it));
        if left.without_nullish().alternatives().next().is_some() { left } else { object.clone() }
    }

    fn guard(&self, access: &Access) -> MemberGuard {
        match access.guard {
            _ if access.node == NodeId::ROOT => MemberGuard::default(),
            Some(guard) => guard,
            None => self.lowerer.index.guard(access.node, access.key.name()),
        }
    }

    fn named_member(&self, object: &Value, name: &Name, access: &Access, env: &Env) -> Value {
        let early = object.as_object().and_then(|it| self.missed_in_cycle(it, name, access, env));
        early.unwrap_or_else(|| self.member_or_absence(object, name, self.site(env, access.span)))
    }

    pub fn member(&self, object: &Value, key: &Key) -> Value {
        object.map(|object| match (object, key.name()) {
            (Value::Object(object), _) => match self.lookup(object, key, Trust::Nothing) {
                Lookup::Found(value) => value,
                _ => Value::Unknown,
            },
            (Value::Builtin("Symbol"), Some(name)) if let Some(known) = WELL_KNOWN.iter().find(|it| **it == name) => {
                Symbol::value(SymbolKind::WellKnown(known), None)
            }
            (Value::Builtin(owner), Some(name)) => match standard::property(owner, name) {
                Some(path) => Value::Builtin(path),
                None if *owner == "globalThis" => self.global_value(name),
                None if *owner == "Symbol" => Value::Unknown,
                None => self.member(&self.declared_builtin(owner), key),
            },
            (Value::String(_), Some("length")) => Value::Number(None),
            (Value::String(_) | Value::Number(_), Some(_)) => self.apparent_member(object, key),
            (Value::Inexact | Value::Undefined(_) | Value::Null, _) => Value::Inexact,
            _ => Value::Unknown,
        })
    }

    /// `object[key]` for any key.
    pub fn indexed(&self, object: &Value, key: &Value) -> Value {
        key.map(|key| match key.key() {
            Some(key) => self.member(object, &key),
            None if matches!(key, Value::Inexact) => Value::Inexact,
            None => object.map(|object| self.any_member(object, key)),
        })
    }

    fn any_member(&self, object: &Value, key: &Value) -> Value {
        if object.as_object().is_some_and(|it| it.list_kind().is_some()) {
            return if matches!(key, Value::Number(_) | Value::Unknown) {
                self.some_item(object)
            } else {
                Value::Unknown
            };
        }
        let declared = object.as_object().and_then(|it| it.declared.as_ref()).map(|it| self.force(it));
        let Some(shape) = self.shape(declared.as_ref().unwrap_or(object)) else { return Value::Unknown };
        match shape.indexes.iter().find(|it| it.covers(key) || (shape.indexes.len() == 1 && key.has_unknown())) {
            Some(index) => self.force(&index.value),
            None if shape.members.is_empty() || !shape.is_literal() => Value::Unknown,
            None => {
                let first = self.member(object, &shape.members[0].key);
                let values = first.as_symbol().map(|_| self.property_values(object));
                values
                    .filter(|it| it.always(|it| it.as_symbol().is_some()))
                    .map_or(Value::Unknown, |it| it.or(Value::Inexact))
            }
        }
    }

    /// The values under an object's string keys.
    pub fn property_values(&self, object: &Value) -> Value {
        object.without_nullish().map(|object| {
            let Some(shape) = self.shape(object).filter(|it| it.members.len() <= MAX_WIDTH) else {
                return if matches!(object, Value::Inexact) { Value::Inexact } else { self.element(object) };
            };
            let named = shape.members.iter().filter(|it| it.key.name().is_some() && !it.traits.method);
            let indexed = shape.indexes.iter().filter(|it| it.key.as_symbol().is_none());
            let values = named.map(|it| self.member(object, &it.key)).chain(indexed.map(|it| self.force(&it.value)));
            Value::union(values.chain((!shape.is_complete()).then_some(Value::Unknown)))
        })
    }

    /// The member, given what the code does to the object.
    pub fn lookup(&self, object: &Arc<Object>, key: &Key, trust: Trust) -> Lookup {
        self.lookup_for(object, object, key, trust)
    }

    /// `receiver` is the object that the member is read from, of which `object` may be a base.
    fn lookup_for(&self, receiver: &Arc<Object>, object: &Arc<Object>, key: &Key, trust: Trust) -> Lookup {
        let changes = object.usages.iter().map(|(usage, _)| {
            let record = key.name().and_then(|name| usage.properties.get(name));
            usage.merged.len() + record.map_or(0, |it| it.writes.len())
        });
        let found =
            self.step_over(changes.sum(), || self.after_usage(receiver, object, key, trust)).unwrap_or(Lookup::Unknown);
        let Some(declared) = &object.declared else { return found };
        let declared = match self.force(declared).without_nullish() {
            declared @ Value::Object(_) => Lazy::member(&declared, key),
            _ => Lazy::ready(Value::Unknown),
        };
        match found {
            Lookup::Found(value) => Lookup::Found(self.declared(value, &declared)),
            _ if trust == Trust::OtherCode => found,
            _ => Lookup::Found(self.force(&declared)),
        }
    }

    fn after_usage(&self, receiver: &Arc<Object>, object: &Arc<Object>, key: &Key, trust: Trust) -> Lookup {
        let mut found = self.own_for(receiver, object, key, trust);
        // A declared type holds whatever is done to the object.
        if object.is_type()
            || object
                .table()
                .and_then(|it| it.member(key))
                .is_some_and(|it| it.traits.typed && object.table_kind() == Some(TableKind::Instance))
        {
            return found;
        }
        let records = || object.usages.iter().filter_map(|(it, env)| Some((it.properties.get(key.name()?)?, env)));
        let writes = || records().flat_map(|(it, env)| it.writes.iter().map(move |write| (write, env)));
        if writes().next().is_some() {
            let written = Value::union(writes().filter_map(|(it, env)| Some(self.eval(it.value.as_ref()?, env))));
            let is_certain = writes().any(|(it, _)| it.unconditional && it.value.is_some());
            let value = match found {
                Lookup::Found(initial) => initial.or(written),
                Lookup::Missing if is_certain => written,
                _ => written.or(Value::Unknown),
            };
            found = Lookup::Found(if value.members().len() > 1 { value.or(Value::Inexact) } else { value });
        }
        // A compiled module's own exports win over those of `export *`.
        if writes().next().is_none() || !object.has_usage(|it| it.properties.contains_key("__esModule")) {
            found = self.after_merges(found, object, key);
        }
        let is_sealed = object.frozen || (object.origin.is_some() && matches!(object.body, Body::Namespace(..)));
        let escapes = trust == Trust::Nothing && !is_sealed && object.has_usage(|it| it.escapes);
        let is_overwritten =
            !object.frozen && object.has_usage(|it| it.computed_writes) && object.list_kind().is_none();
        let value = match found {
            Lookup::Found(value) if is_overwritten && object.table_kind() != Some(TableKind::Instance) => {
                value.or(Value::Unknown)
            }
            Lookup::Found(value) if self.may_be_changed_here(object, key) => value.or(Value::Inexact),
            Lookup::Found(value) => value,
            Lookup::Missing if !escapes && !is_overwritten => return Lookup::Missing,
            _ => return Lookup::Unknown,
        };
        let is_changeable = escapes && object.table_kind() != Some(TableKind::Instance);
        Lookup::Found(value.map(|value| match value {
            Value::Object(inner) => {
                let inner = records().fold(Object::clone(inner), |inner, (usage, env)| inner.with_usage(usage, env));
                inner.inside(object).into_value()
            }
            _ if object.widened && !object.frozen => value.generalised(),
            // Tables of symbols are handed around and left alone, while other values are state.
            Value::Symbol(_) | Value::Builtin(_) | Value::Undefined(Some(_)) => value.clone(),
            _ if is_changeable => Value::Unknown,
            _ => value.clone(),
        }))
    }

    /// The linted file can reach an imported table under several names, and write through any of them.
    fn may_be_changed_here(&self, object: &Object, key: &Key) -> bool {
        let is_table = object.table_kind() == Some(TableKind::Literal) || matches!(object.body, Body::Class(..));
        let is_imported = object.site().is_some_and(|it| it.file != self.lowerer.path);
        let is_method = || object.table().and_then(|it| it.member(key)).is_some_and(|it| it.traits.method);
        is_table
            && is_imported
            && !object.frozen
            && object.origin.is_none()
            && !is_method()
            && key.name().is_some_and(|it| self.lowerer.index.may_write(it))
    }

    fn after_merges(&self, own: Lookup, object: &Object, key: &Key) -> Lookup {
        let sources = object.usages.iter().flat_map(|(it, env)| it.merged.iter().map(move |it| self.eval(it, env)));
        match (self.first_found(None, sources, key, Trust::Nothing), own) {
            (Lookup::Missing, own) => own,
            (merged, Lookup::Missing) => merged,
            (_, Lookup::Found(own)) => Lookup::Found(own.or(Value::Unknown)),
            (_, Lookup::Unknown) => Lookup::Unknown,
        }
    }

    fn first_found(
        &self,
        receiver: Option<&Arc<Object>>,
        objects: impl Iterator<Item = Value>,
        key: &Key,
        trust: Trust,
    ) -> Lookup {
        let mut result = Lookup::Missing;
        for object in objects {
            match object
                .as_object()
                .map_or(Lookup::Unknown, |it| self.lookup_for(receiver.unwrap_or(it), it, key, trust))
            {
                Lookup::Missing => {}
                Lookup::Unknown => result = Lookup::Unknown,
                found @ Lookup::Found(_) => return found,
            }
        }
        result
    }

    /// The member as the object was made.
    pub fn own(&self, object: &Arc<Object>, key: &Key, trust: Trust) -> Lookup {
        self.own_for(object, object, key, trust)
    }

    fn own_for(&self, receiver: &Arc<Object>, object: &Arc<Object>, key: &Key, trust: Trust) -> Lookup {
        let apparent = || match self.apparent_member(&Value::Object(object.clone()), key) {
            Value::Unknown => Lookup::Unknown,
            member => Lookup::Found(member),
        };
        let is_function_member = key.name().is_some_and(standard::is_function_member);
        match &object.body {
            Body::Table(table) => self.table_member(receiver, table, key, trust),
            Body::List(_) => match self.list_member(object, key) {
                Lookup::Unknown if key.name().is_some_and(|it| it.parse::<usize>().is_err()) => apparent(),
                found => found,
            },
            Body::Native(..) => apparent(),
            Body::Class(class, env, _) => {
                match self.first_found(None, [self.eval(&class.statics, env)].into_iter(), key, trust) {
                    Lookup::Missing if is_function_member => Lookup::Unknown,
                    found => found,
                }
            }
            Body::Function(function, ..) if function.node.is_some() && !is_function_member => Lookup::Missing,
            Body::Namespace(exports, env) => key.name().map_or(Lookup::Unknown, |name| self.export(exports, env, name)),
            Body::Function(..) => Lookup::Unknown,
        }
    }

    fn table_member(&self, receiver: &Arc<Object>, table: &Table, key: &Key, trust: Trust) -> Lookup {
        if let Some(member) = table.member(key) {
            return Lookup::Found(self.member_value(receiver, member));
        }
        let Some(()) = self.items.afford(table.bases.len() + table.indexes.len()) else { return Lookup::Unknown };
        let bases = table.bases.iter().map(|base| self.remembered(base));
        let inherited = if table.kind == TableKind::Intersection {
            let parts = bases
                .map(|base| base.as_object().map_or(Lookup::Unknown, |it| self.lookup_for(receiver, it, key, trust)));
            parts.fold(Lookup::Missing, |a, b| match (a, b) {
                (Lookup::Found(a), Lookup::Found(b)) => Lookup::Found(intersect(&a, &b)),
                (found @ Lookup::Found(_), _) | (_, found @ Lookup::Found(_)) => found,
                (Lookup::Missing, Lookup::Missing) => Lookup::Missing,
                _ => Lookup::Unknown,
            })
        } else {
            self.first_found(Some(receiver), bases, key, trust)
        };
        match (inherited, table.indexes.iter().find(|index| index.covers(&key.to_value()))) {
            (Lookup::Missing, _) if table.open || table.extensible => Lookup::Unknown,
            (Lookup::Missing, Some(index)) => Lookup::Found(self.force(&index.value)),
            (inherited, _) => inherited,
        }
    }

    fn member_value(&self, receiver: &Arc<Object>, member: &Member) -> Value {
        let value = match &*member.value.term {
            Term::Type(TypeTerm::WithThis { scope, body }) => {
                self.eval(body, &member.value.env.with_this(*scope, Value::Object(receiver.clone())))
            }
            _ if member.traits.typed => self.remembered(&member.value),
            _ => self.force(&member.value),
        };
        match &member.site {
            Some(site) if member.traits.getter => self.apply(&value, &self.no_arguments(site)).map(|it| match it {
                // A getter runs on every read.
                Value::Symbol(symbol) if symbol.was_made_in(value.site()) => symbol.anonymous(),
                other => other.clone(),
            }),
            _ if member.traits.optional => value.or(Value::UNDEFINED),
            _ => value,
        }
    }
}
