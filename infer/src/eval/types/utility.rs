//! The types that TypeScript's standard library declares.

use super::relation::Answer;
use crate::{eval::Evaluator, limits::MAX_STRING, model::*, standard};

impl Evaluator<'_> {
    pub fn global_type(&self, name: &str, arguments: &[Lazy], site: Site) -> Value {
        match (name, arguments) {
            ("PropertyKey", []) => {
                Value::union([Value::String(None), Value::Number(None), Symbol::any(SymbolSource::Type, Some(site))])
            }
            ("SymbolConstructor", []) => Value::Builtin("Symbol"),
            // JSDoc spells it `Object<string, number>`.
            ("Record" | "Object", [keys, value]) => {
                let mut table = Table::new(TableKind::Type, Some(site));
                table.add_typed(&self.force(keys), value, false);
                table.into_object().into_value()
            }
            ("Function", []) => Object::native("Function", None),
            ("Object", []) => Table::new(TableKind::Type, Some(site)).into_object().into_value(),
            ("ThisType", [_]) => Table::new(TableKind::Type, Some(site)).into_object().into_value(),
            ("Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize", [text]) => {
                self.force(text).map(|it| recased(it, name))
            }
            ("Readonly" | "NoInfer", [inner]) => self.force(inner),
            ("Partial" | "Required", [inner]) => self.force(inner).map(|it| {
                self.reshaped(it, name, &site, |table| {
                    table.members.iter_mut().for_each(|it| it.traits.optional = name == "Partial");
                })
            }),
            // `Omit` keeps only what all the members of a union have, which they each allow.
            ("Pick" | "Omit", [inner, keys]) => {
                let keys = self.force(keys);
                self.force(inner).map(|it| self.reshaped(it, name, &site, |table| select(table, &keys, name == "Pick")))
            }
            ("Exclude" | "Extract", [all, some]) => self.filtered(&self.force(all), some, name == "Extract"),
            ("NonNullable", [inner]) => self.force(inner).without_nullish(),
            ("Awaited", [inner]) => self.awaited(&self.force(inner)),
            ("Array" | "ReadonlyArray", [element]) => List::of(ListKind::Array, element.clone()),
            ("Set" | "ReadonlySet", [element]) => List::of(ListKind::Set, element.clone()),
            ("Map" | "ReadonlyMap", [key, value]) => List::map(key.clone(), value.clone()),
            ("Iterable" | "IterableIterator" | "Generator", [element, ..]) => {
                List::of(ListKind::Iterator, element.clone())
            }
            ("WeakMap", [_, item]) => Object::native("WeakMap", Some(item.clone())),
            ("Promise" | "PromiseLike", [result]) => Object::native("Promise", Some(result.clone())),
            _ if let Some(class) = standard::native_class(name) => Object::native(class, None),
            _ => self.reference(&Lazy::of(Term::Global(name.into())), arguments),
        }
    }

    fn filtered(&self, all: &Value, some: &Lazy, keeps: bool) -> Value {
        all.map(|member| match (member, self.assignable(&Lazy::ready(member.clone()), some)) {
            (Value::Unknown, _) if keeps => super::intersect(member, &self.force(some)),
            (Value::Unknown | Value::Inexact, _) => member.clone(),
            (_, Answer::Maybe) => Value::Unknown,
            (_, answer) if (answer == Answer::Yes) == keeps => member.clone(),
            _ => Value::never(),
        })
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
        table.extensible = shape.extensible;
        for member in table
            .members
            .iter_mut()
            .filter(|it| !it.traits.typed || matches!(*it.value.term, Term::Type(TypeTerm::WithThis { .. })))
        {
            (member.value, member.traits.getter) = (Lazy::member(source, &member.key), false);
        }
        change(&mut table);
        table.into_object().into_value()
    }
}

fn select(table: &mut Table, keys: &Value, keeps: bool) {
    let listed: Option<rustc_hash::FxHashSet<_>> = keys.members().iter().map(Value::key).collect();
    match listed {
        Some(listed) => {
            table.members.retain(|it| listed.contains(&it.key) == keeps);
            // What was picked is all that there is.
            if keeps && table.members.len() == listed.len() {
                (table.open, table.indexes) = (false, Vec::new());
            }
        }
        // Whichever they are, the result has no others.
        None => table.members.iter_mut().for_each(|it| it.traits.optional = true),
    }
}

fn recased(text: &Value, utility: &str) -> Value {
    let Some(text) = text.as_string() else { return if text.is_exact() { Value::String(None) } else { text.clone() } };
    let (changed, kept) =
        text.split_at(if utility.ends_with("case") { text.len() } else { text.ceil_char_boundary(1) });
    let changed =
        if matches!(utility, "Uppercase" | "Capitalize") { changed.to_uppercase() } else { changed.to_lowercase() };
    Value::string([&changed, kept].concat().into(), None)
}

/// The aliases of the standard library that are evaluated here, and not from its declarations.
pub fn is_built_in(name: &str) -> bool {
    matches!(
        name,
        "Array"
            | "Awaited"
            | "Capitalize"
            | "Exclude"
            | "Extract"
            | "Function"
            | "Lowercase"
            | "Map"
            | "NoInfer"
            | "NonNullable"
            | "Object"
            | "Omit"
            | "Partial"
            | "Pick"
            | "PropertyKey"
            | "Readonly"
            | "ReadonlyArray"
            | "Record"
            | "Required"
            | "Set"
            | "Uncapitalize"
            | "Uppercase"
    ) || standard::native_class(name).is_some()
}
