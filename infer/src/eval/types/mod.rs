//! Types, as the values that they allow.

pub mod fit;
mod utility;

use super::{Evaluator, modules::Export};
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
                Some(argument) => self.force(argument),
                None => bound.as_ref().map_or(Value::Unknown, |bound| eval(bound).or(Value::Inexact)),
            },
            TypeTerm::Intersection(parts) if parts.len() > MAX_WIDTH => Value::Unknown,
            TypeTerm::Intersection(parts) => {
                parts.iter().map(eval).reduce(|a, b| intersect(&a, &b)).unwrap_or(Value::Unknown)
            }
            TypeTerm::Keyof(owner) => self.keys_of(&eval(owner)),
            TypeTerm::Typeof(value) => eval(value).map(|it| self.type_of(it)),
            TypeTerm::Enum(members) => self.property_values(&eval(members)),
            TypeTerm::Indexed(owner, key) => match eval(key) {
                Value::Number(None) => self.item_type(&eval(owner)),
                Value::Unknown => Value::Unknown,
                key => self.indexed(&eval(owner), &key),
            },
            TypeTerm::Mapped { parameter, keys, value, optional, span } => {
                let source =
                    if let Term::Type(TypeTerm::Keyof(source)) = &**keys { self.shape(&eval(source)) } else { None };
                let is_optional =
                    |key: &Key| source.as_ref().and_then(|it| it.member(key)).is_some_and(|it| it.traits.optional);
                let value = |key: &Value| match parameter {
                    Some(id) => env.with_type(*id, *span, Lazy::ready(key.clone())).lazy(value),
                    None => env.lazy(value),
                };
                mapped(&eval(keys), self.site(env, *span), value, |key| optional.unwrap_or_else(|| is_optional(key)))
            }
            // These are reached only as the target of a reference.
            TypeTerm::Qualified(..) | TypeTerm::Generic { .. } | TypeTerm::Merged(_) => Value::Unknown,
        }
    }

    fn item_type(&self, owner: &Value) -> Value {
        let is_list = owner.as_object().is_some_and(|it| it.list_kind().is_some());
        if is_list { self.element(owner) } else { self.indexed(owner, &Value::Number(None)) }
    }

    fn reference(&self, target: &Lazy, arguments: &[Lazy]) -> Value {
        let mut declarations = self.declarations(target);
        declarations.retain(|it| !matches!(*it.term, Term::Namespace(_)));
        let parts = declarations.iter().map(|Lazy { term, env }| match &**term {
            Term::Type(TypeTerm::Generic { parameters, .. }) if parameters.list.len() > MAX_WIDTH => Value::Unknown,
            Term::Type(TypeTerm::Generic { parameters, body }) => {
                self.remembered(&env.with_types(parameters, arguments).lazy(body))
            }
            Term::Instance { class, .. } => {
                self.instance(&self.eval(class, env), |it, env| env.with_types(it, arguments))
            }
            other => self.eval(other, env),
        });
        parts.reduce(|a, b| intersect(&a, &b)).unwrap_or(Value::Unknown)
    }

    /// The declarations that a type's name leads to.
    fn declarations(&self, name: &Lazy) -> Vec<Lazy> {
        self.step(|| self.follow(name)).flatten().unwrap_or_else(|| vec![Lazy::ready(Value::Unknown)])
    }

    fn follow(&self, name: &Lazy) -> Option<Vec<Lazy>> {
        let env = &name.env;
        let exported =
            |exports: &Exports, env: &Env, name: &str| match self.find_export(exports, env, name, |it| &it.types) {
                Export::Found(found) => Some(self.declarations(&found)),
                _ => None,
            };
        match &*name.term {
            Term::Defined(_) => {
                let definition = self.unfold(&name.term, env)?;
                // A mapped type declares its parameter, yet is also that parameter's scope.
                let is_parameter = matches!(*definition.term, Term::Type(TypeTerm::Parameter { .. }));
                Some(if is_parameter { vec![env.lazy(&definition.term)] } else { self.declarations(&definition) })
            }
            Term::Type(TypeTerm::Merged(parts)) if parts.len() > MAX_WIDTH => None,
            Term::Type(TypeTerm::Merged(parts)) => {
                Some(parts.iter().flat_map(|it| self.declarations(&env.lazy(it))).collect())
            }
            Term::Import { specifier, name, .. } => {
                let (exports, env) = self.module(specifier, Loader::Import, env)?;
                match name {
                    Some(name) => exported(&exports, &env, name),
                    None => Some(vec![env.lazy(&Term::Namespace(exports).into())]),
                }
            }
            Term::Type(TypeTerm::Qualified(owner, name)) => {
                let owners = self.declarations(&env.lazy(owner));
                owners.iter().find_map(|Lazy { term, env }| match &**term {
                    Term::Namespace(exports) => exported(exports, env, name),
                    Term::Type(TypeTerm::Enum(members)) => {
                        Some(vec![Lazy::member(&self.eval(members, env), &Key::Name(name.clone()))])
                    }
                    _ => None,
                })
            }
            Term::Type(_) | Term::Instance { .. } | Term::Namespace(_) => Some(vec![name.clone()]),
            _ => None,
        }
    }

    fn type_of(&self, value: &Value) -> Value {
        match value {
            Value::Object(object) => match &object.declared {
                Some(declared) => self.force(declared),
                None if object.is_type() || object.table_kind() == Some(TableKind::Instance) => value.clone(),
                None => object.changed(|it| (it.widened, it.usages) = (true, Vec::new())),
            },
            Value::Symbol(symbol) if symbol.widening.is_some() => Symbol::any(SymbolSource::Type, symbol.site.clone()),
            Value::Undefined(_) => Value::Unknown,
            other => other.clone(),
        }
    }

    pub fn keys_of(&self, owner: &Value) -> Value {
        if owner.alternatives().count() > 1 {
            return Value::Unknown;
        }
        owner.map(|owner| match self.shape(owner) {
            Some(shape) if !shape.open => {
                let named = shape.members.iter().filter(|it| !it.traits.private).map(|it| it.key.to_value());
                Value::union(named.chain(shape.index_keys().cloned()))
            }
            _ if matches!(owner, Value::Inexact) => Value::Inexact,
            _ => Value::Unknown,
        })
    }
}

pub fn mapped(keys: &Value, site: Site, value: impl Fn(&Value) -> Lazy, is_optional: impl Fn(&Key) -> bool) -> Value {
    let mut table = Table::new(TableKind::Type, Some(site));
    for member in keys.members() {
        match member.key() {
            Some(key) => {
                let traits = MemberTraits { typed: true, optional: is_optional(&key), ..MemberTraits::default() };
                table.add_field(key, value(member), traits);
            }
            None => table.add_indexes(member, &value(member)),
        }
    }
    table.into_object().into_value()
}

pub fn intersect(a: &Value, b: &Value) -> Value {
    if a.members().len() * b.members().len() > 4 * MAX_WIDTH {
        return Value::Unknown;
    }
    a.map(|a| b.map(|b| intersect_members(a, b)))
}

fn intersect_members(a: &Value, b: &Value) -> Value {
    let is_table = |it: &Value| matches!(it, Value::Unknown) || it.as_object().is_some_and(|it| it.table().is_some());
    match (a, b) {
        (Value::Inexact, _) | (_, Value::Inexact) => Value::Inexact,
        (Value::Unknown, Value::Unknown) => Value::Unknown,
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
        _ if a.is_primitive() && !a.is_nullish() => a.clone(),
        _ if b.is_primitive() && !b.is_nullish() => b.clone(),
        _ => Value::Unknown,
    }
}
