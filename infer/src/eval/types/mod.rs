//! Types, as the values that they allow.

mod conditional;
pub mod fit;
pub mod generics;
mod mapped;
mod narrow;
mod references;
pub mod relation;
mod tuples;
mod utility;

use self::utility::is_built_in;
use super::Evaluator;
use crate::{limits::MAX_WIDTH, model::*};

impl Evaluator<'_> {
    pub fn evaluate_type(&self, term: &TypeTerm, env: &Env) -> Value {
        let eval = |term: &TermRef| self.eval(term, env);
        match term {
            TypeTerm::Reference { target, arguments } => self.reference(&env.lazy(target), &env.lazies(arguments)),
            TypeTerm::Global { name, arguments, span } => {
                self.global_type(name, &env.lazies(arguments), self.site(env, *span))
            }
            TypeTerm::Parameter { id, bound } => match env.type_argument(*id) {
                Some(argument) => self.remembered(argument),
                None => bound.as_ref().map_or(Value::Unknown, |bound| eval(bound).or(Value::Inexact)),
            },
            TypeTerm::Intersection(parts) if parts.len() > MAX_WIDTH => Value::Unknown,
            TypeTerm::Intersection(parts) => {
                let parts =
                    parts.iter().filter(|it| !matches!(self.top(&env.lazy(it)), Some(Top::Unknown | Top::Object)));
                parts.map(eval).reduce(|a, b| intersect(&a, &b)).unwrap_or(Value::Unknown)
            }
            TypeTerm::Keyof(owner) => self.keys_of(&eval(owner)),
            TypeTerm::Typeof(value) => eval(value).map(|it| self.type_of(it)),
            TypeTerm::Enum(members) => self.property_values(&eval(members)),
            TypeTerm::Indexed(owner, key) => self.indexed_type(&eval(owner), &eval(key)),
            TypeTerm::Mapped(it) => self.mapped_type(it, env),
            TypeTerm::Conditional(it) => self.conditional(it, env),
            TypeTerm::Template(parts, span) => {
                self.template_type(&Vec::from_iter(parts.iter().map(eval)), self.site(env, *span))
            }
            TypeTerm::Tuple(items) => self.tuple_type(items, env),
            TypeTerm::This => env.this().cloned().unwrap_or(Value::Unknown),
            TypeTerm::WithThis { body, .. } => eval(body),
            TypeTerm::Inherited { base, arguments, nth } => {
                self.inherited_parameters(base, arguments, *nth, env).map_or(Value::Unknown, |it| self.force(&it))
            }
            TypeTerm::Fallback { value, declared } => match eval(value) {
                value if value.has_unknown() => {
                    // A test may have ruled out a primitive, and then nothing is to be said of it.
                    Some(eval(declared))
                        .filter(|it| it.without_nullish().always(|it| it.as_object().is_some()))
                        .unwrap_or(value)
                }
                value => value,
            },
            TypeTerm::Closed(inner) => self.remembered(inner),
            TypeTerm::Widened(inner) => self.argument_type(&eval(inner), false, false),
            TypeTerm::Predicate(_) => Value::Boolean(None),
            TypeTerm::Inferred(place) => self.inferred_type(*place),
            TypeTerm::ResultOf(function, parameters) => self.result_of(function, &env.lazy(parameters)),
            TypeTerm::Top(_) => Value::Unknown,
            // These are reached only as the target of a reference.
            TypeTerm::Qualified(..) | TypeTerm::Generic { .. } | TypeTerm::Merged(_) => Value::Unknown,
        }
    }

    fn indexed_type(&self, owner: &Value, key: &Value) -> Value {
        key.map(|key| {
            owner.map(|owner| match (self.tuple(owner), key) {
                (_, Value::Unknown) => Value::Unknown,
                (Some(_), Value::Number(None)) => self.element(owner),
                (Some(tuple), Value::Number(Some(at))) => {
                    tuple.get(*at as usize).map_or(Value::Unknown, |it| self.remembered(it))
                }
                _ => self.indexed(owner, key),
            })
        })
    }

    pub fn type_of(&self, value: &Value) -> Value {
        match value {
            Value::Object(object) => match &object.declared {
                Some(declared) => self.force(declared),
                None if object.is_type() || object.widened || object.table_kind() == Some(TableKind::Instance) => {
                    value.clone()
                }
                None => object.changed(|it| (it.widened, it.usages) = (true, Vec::new())),
            },
            Value::Symbol(symbol) if symbol.widening.is_some() => Symbol::any(SymbolSource::Type, symbol.site.clone()),
            Value::Undefined(_) => Value::Unknown,
            other => other.clone(),
        }
    }
}

pub fn intersect(a: &Value, b: &Value) -> Value {
    if a.members().len() * b.members().len() > 4 * MAX_WIDTH {
        return Value::Unknown;
    }
    a.map(|a| b.map(|b| intersect_members(a, b)))
}

fn intersect_members(a: &Value, b: &Value) -> Value {
    let is_table = |it: &Value| {
        matches!(it, Value::Unknown)
            || it.as_object().is_some_and(|it| {
                it.table().is_some()
                    || it.is_callable()
                    || matches!(it.body, Body::Namespace(..) | Body::Native(_, None))
            })
    };
    let is_empty = |it: &Value| {
        it.as_object().and_then(|it| it.table()).is_some_and(|it| {
            it.members.is_empty()
                && it.indexes.is_empty()
                && it.bases.is_empty()
                && it.signatures.is_empty()
                && !it.open
        })
    };
    match (a, b) {
        (Value::Inexact, _) | (_, Value::Inexact) => Value::Inexact,
        (Value::Unknown, Value::Unknown) => Value::Unknown,
        (Value::Object(first), Value::Object(second)) if first.is_same(second) => a.clone(),
        (nullish, Value::Object(_)) | (Value::Object(_), nullish) if nullish.is_nullish() => Value::never(),
        _ if is_empty(b) => a.clone(),
        _ if is_empty(a) => b.clone(),
        _ if is_table(a) && is_table(b) => {
            let mut table = Table::new(TableKind::Intersection, a.site().or(b.site()).cloned());
            let name = |it: &Value| it.as_object()?.table()?.name.clone();
            table.name = name(a).filter(|it| name(b).as_ref() == Some(it));
            table.bases = vec![Lazy::ready(a.clone()), Lazy::ready(b.clone())];
            table.into_object().into_value()
        }
        // `keyof T & string` is some of the strings.
        (Value::Unknown, other) | (other, Value::Unknown) => match other {
            Value::String(_) | Value::Number(_) => other.clone().or(Value::Inexact),
            _ => Value::Unknown,
        },
        _ if a.is_primitive() && b.is_primitive() => match (a.key(), b.key()) {
            _ if a.type_name() != b.type_name() => Value::never(),
            (Some(first), Some(second)) if first != second => Value::never(),
            (None, Some(_)) => b.clone(),
            _ => a.clone(),
        },
        // A brand.
        _ if a.is_array() && is_table(b) => a.clone(),
        _ if a.is_primitive() && !a.is_nullish() => a.clone(),
        _ if b.is_primitive() && !b.is_nullish() => b.clone(),
        _ => Value::Unknown,
    }
}
