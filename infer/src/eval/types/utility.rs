//! The types that TypeScript's standard library declares.

use super::mapped;
use crate::{eval::Evaluator, limits::MAX_STRING, model::*, standard};

impl Evaluator<'_> {
    pub fn global_type(&self, name: &str, arguments: &[Lazy], site: Site) -> Value {
        match (name, arguments) {
            ("PropertyKey", []) => {
                Value::union([Value::String(None), Value::Number(None), Symbol::any(SymbolSource::Type, Some(site))])
            }
            ("SymbolConstructor", []) => Value::Builtin("Symbol"),
            // JSDoc spells it `Object<string, number>`.
            ("Record" | "Object", [keys, value]) => mapped(&self.force(keys), site, |_| value.clone(), |_| false),
            ("Readonly" | "NoInfer", [inner]) => self.force(inner),
            ("Partial" | "Required", [inner]) => self.force(inner).map(|it| {
                self.reshaped(it, name, &site, |table| {
                    table.members.iter_mut().for_each(|it| it.traits.optional = name == "Partial");
                })
            }),
            ("Pick" | "Omit", [inner, keys]) => match (self.force(inner), self.force(keys)) {
                (inner, _) if inner.alternatives().count() > 1 => Value::Unknown,
                (inner, keys) => {
                    inner.map(|it| self.reshaped(it, name, &site, |table| select(table, &keys, name == "Pick")))
                }
            },
            ("Exclude" | "Extract", [all, some]) => filtered(&self.force(all), &self.force(some), name == "Extract"),
            ("NonNullable", [inner]) => self.force(inner).without_nullish(),
            ("Awaited", [inner]) => self.awaited(&self.force(inner)),
            ("Array" | "ReadonlyArray", [element]) => List::of(ListKind::Array, element.clone()),
            ("Set" | "ReadonlySet", [element]) => List::of(ListKind::Set, element.clone()),
            ("Map" | "ReadonlyMap", [key, value]) => List::map(key.clone(), value.clone()),
            ("Iterable" | "IterableIterator" | "Generator", [element, ..]) => {
                List::of(ListKind::Iterator, element.clone())
            }
            ("Promise" | "PromiseLike", [result]) => Object::native("Promise", Some(result.clone())),
            _ => standard::native_class(name).map_or(Value::Unknown, |class| Object::native(class, None)),
        }
    }

    fn reshaped(&self, source: &Value, utility: &str, site: &Site, change: impl FnOnce(&mut Table)) -> Value {
        let Some(shape) = self.shape(source) else {
            return if source.as_object().is_some() { Value::Unknown } else { source.clone() };
        };
        let copies = shape.members.iter().map(|it| if it.traits.typed { 1 } else { Lazy::MEMBER_COST });
        let Some(()) = self.items.afford(copies.sum::<usize>() + shape.indexes.len()) else { return Value::Unknown };
        let mut table = Table::new(TableKind::Type, shape.site.clone().or_else(|| Some(site.clone())));
        let more = if matches!(utility, "Pick" | "Omit") { ", …" } else { "" };
        table.name = shape
            .name
            .as_ref()
            .filter(|name| name.len() <= MAX_STRING)
            .map(|name| format!("{utility}<{name}{more}>").into());
        (table.members, table.indexes, table.open) = (shape.members.clone(), shape.indexes.clone(), shape.open);
        table.members.retain(|it| !it.traits.private);
        for member in table.members.iter_mut().filter(|it| !it.traits.typed) {
            (member.value, member.traits.getter) = (Lazy::member(source, &member.key), false);
        }
        change(&mut table);
        table.into_object().into_value()
    }
}

fn select(table: &mut Table, keys: &Value, keeps: bool) {
    let listed: Option<rustc_hash::FxHashSet<_>> = keys.members().iter().map(Value::key).collect();
    match listed {
        Some(listed) => table.members.retain(|it| listed.contains(&it.key) == keeps),
        // Whichever they are, the result has no others.
        None => table.members.iter_mut().for_each(|it| it.traits.optional = true),
    }
}

fn filtered(all: &Value, some: &Value, keeps: bool) -> Value {
    if !some.members().iter().all(Value::is_primitive) {
        return Value::Unknown;
    }
    let is_within = |member: &Value, kind: &Value| {
        let is_general = kind.key().is_none() && member.type_name() == kind.type_name();
        let is_pattern = matches!(kind, Value::String(Some(_)));
        member.equals(kind)
            || is_general
                && (!is_pattern || Index { key: kind.clone(), value: Lazy::ready(Value::Unknown) }.covers(member))
    };
    all.map(|member| match member {
        Value::Unknown if keeps => super::intersect(member, some),
        Value::Unknown | Value::Inexact => member.clone(),
        _ if some.members().iter().any(|kind| is_within(member, kind)) == keeps => member.clone(),
        _ => Value::never(),
    })
}
