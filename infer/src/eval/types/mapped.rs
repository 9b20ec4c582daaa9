//! `keyof`, mapped types and template types: the types that are made from keys.

use crate::{eval::Evaluator, limits::MAX_WIDTH, model::*};

impl Evaluator<'_> {
    pub fn keys_of(&self, owner: &Value) -> Value {
        let shapes: Option<Vec<_>> =
            owner.alternatives().map(|it| self.apparent_shape(it).filter(|it| !it.open)).collect();
        let Some([first, others @ ..]) = shapes.as_deref() else { return Value::Unknown };
        let is_common = |key: &Value| others.iter().all(|it| it.keys().len() + it.indexes.len() > 0 && it.accepts(key));
        let keys = first.public_keys().filter(is_common);
        Value::union(keys.chain((!owner.is_exact()).then_some(Value::Inexact)))
    }

    pub fn mapped_type(&self, it: &Mapped, env: &Env) -> Value {
        let Term::Type(TypeTerm::Keyof(source)) = &*it.keys else {
            return self.map_keys(it, self.eval(&it.keys, env).members(), None, env);
        };
        let Term::Type(TypeTerm::Parameter { id, .. }) = **source else {
            return self.map_members(it, &self.eval(source, env), env);
        };
        // Over a type parameter it maps each member of a union, and leaves primitives alone.
        self.eval(source, env).map(|member| {
            let env = env.with_type(id, it.span, Lazy::ready(member.clone()));
            match member {
                Value::Object(_) if member.is_array() && it.name.is_none() => {
                    let item = |key| with_key(it, &key, &env).lazy(&it.value);
                    match self.items(member) {
                        Some(items) => {
                            List::fixed((0..items.len()).map(|at| item(Value::Number(Some(at as f64)))).collect())
                        }
                        None => List::of(ListKind::Array, item(Value::Number(None))),
                    }
                }
                Value::Object(_) | Value::Builtin(_) => self.map_members(it, member, &env),
                _ => member.clone(),
            }
        })
    }

    fn map_members(&self, it: &Mapped, source: &Value, env: &Env) -> Value {
        match self.apparent_shape(source) {
            // Not through `keyof`, since a type can have more members than a union.
            Some(shape) if self.items.afford(shape.members.len()).is_some() => {
                let keys = shape.public_keys().chain(shape.open.then_some(Value::Unknown));
                self.map_keys(it, &Vec::from_iter(keys), Some(&shape), env)
            }
            _ => self.map_keys(it, self.keys_of(source).members(), None, env),
        }
    }

    fn map_keys(&self, it: &Mapped, keys: &[Value], source: Option<&Shape>, env: &Env) -> Value {
        let mut table = Table::new(TableKind::Type, Some(self.site(env, it.span)));
        table.name = source.and_then(|it| it.name.clone()).filter(|_| it.name.is_none());
        for key in keys {
            let env = with_key(it, key, env);
            let original = key.key().and_then(|key| source?.member(&key));
            let optional = it.optional.unwrap_or_else(|| original.is_some_and(|it| it.traits.optional));
            let value = match it.optional {
                Some(false) => env.lazy(&Term::narrowed(it.value.clone(), Test::Defined, true)),
                _ => env.lazy(&it.value),
            };
            let names = it.name.as_ref().map_or_else(|| key.clone(), |name| self.eval(name, &env));
            table.add_typed(&names, &value, optional);
        }
        table.into_object().into_value()
    }

    /// Every string that the parts can spell, or a pattern for them where they are too many.
    pub fn template_type(&self, parts: &[Value], site: Site) -> Value {
        let count = parts.iter().fold(1, |count: usize, it| count.saturating_mul(it.members().len()));
        if count > MAX_WIDTH || !parts.iter().all(Value::is_exact) {
            return Value::concatenation(parts, Some(site));
        }
        parts.iter().fold(Value::string("".into(), None), |start, part| {
            start.map(|start| part.map(|it| Value::concatenation(&[start.clone(), it.clone()], Some(site.clone()))))
        })
    }
}

fn with_key(mapped: &Mapped, key: &Value, env: &Env) -> Env {
    mapped.parameter.map_or_else(|| env.clone(), |id| env.with_type(id, mapped.span, Lazy::ready(key.clone())))
}

impl Table {
    /// Adds a member for each of the `keys` that is exact, and an index signature for each other.
    pub fn add_typed(&mut self, keys: &Value, value: &Lazy, optional: bool) {
        for member in keys.members() {
            match member.key() {
                Some(key) => self.add_field(
                    key,
                    value.clone(),
                    MemberTraits { typed: true, optional, ..MemberTraits::default() },
                ),
                None => self.add_indexes(member, value),
            }
        }
    }
}
