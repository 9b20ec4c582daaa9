//! Arrays, sets, maps and iterators.

use std::sync::Arc;

use super::narrow::blurred;
use crate::{
    eval::{Evaluator, Lookup},
    limits::MAX_WIDTH,
    model::*,
};

pub fn array_of(element: Value) -> Value {
    List::of(ListKind::Array, Lazy::ready(element))
}

impl Evaluator<'_> {
    pub fn element(&self, list: &Value) -> Value {
        list.map(|list| match list {
            Value::Object(object) if let Body::List(list) = &object.body => {
                // walk([...path, key]) makes a list of its own elements, which adds nothing to them.
                let address = Arc::as_ptr(list);
                if self.open_lists.borrow().contains(&address) {
                    return Value::Inexact;
                }
                self.open_lists.borrow_mut().push(address);
                let element = self.element_of(object, list);
                self.open_lists.borrow_mut().pop();
                element
            }
            Value::String(_) => Value::String(None),
            Value::Inexact | Value::Undefined(_) | Value::Null => Value::Inexact,
            _ => Value::Unknown,
        })
    }

    fn element_of(&self, object: &Object, list: &List) -> Value {
        let pushes = object.usages.iter().map(|(it, _)| it.pushed.len()).sum();
        if object.has_usage(|it| it.computed_writes) || self.items.afford(pushes).is_none() {
            return Value::Unknown;
        }
        let mut element = self.force(&list.element);
        let pushed = object.usages.iter().flat_map(|(it, env)| it.pushed.iter().map(move |it| self.eval(it, env)));
        let pushed = Value::union(pushed);
        if !pushed.members().is_empty() || (!object.frozen && object.has_usage(|it| it.escapes)) {
            element = Value::union([element, pushed, Value::Inexact]);
        }
        if list.items.is_some() && object.has_usage(|it| it.reordered) {
            element = blurred(element);
        }
        element.map(|item| match item {
            Value::Object(item) => Object { widened: object.widened, ..Object::clone(item) }.escaped(),
            _ if object.widened && !object.frozen => item.generalised(),
            _ => item.clone(),
        })
    }

    pub fn fixed_items<'o>(&self, object: &'o Object) -> Option<&'o [Lazy]> {
        let Body::List(list) = &object.body else { return None };
        let changes = object.has_usage(|it| it.computed_writes || it.reordered || !it.pushed.is_empty());
        list.items.as_deref().filter(|_| !changes && (object.frozen || !object.widened))
    }

    pub fn items(&self, list: &Value) -> Option<Vec<Value>> {
        let list = list.as_object().filter(|it| it.frozen || !it.has_usage(|it| it.escapes))?;
        let items = self.fixed_items(list)?;
        self.items.afford(items.len()).map(|()| items.iter().map(|item| self.force(item)).collect())
    }

    pub fn list_member(&self, list: &Arc<Object>, key: &Key) -> Lookup {
        let index = key.name().and_then(|it| it.parse::<usize>().ok());
        match (index.filter(|_| list.list_kind() == Some(ListKind::Array)), self.fixed_items(list)) {
            (Some(index), Some(items)) => items.get(index).map_or(Lookup::Unknown, |it| Lookup::Found(self.force(it))),
            (Some(_), None) => Lookup::Found(self.some_item(&Value::Object(list.clone()))),
            _ if matches!(key.name(), Some("length" | "size")) => Lookup::Found(Value::Number(None)),
            _ => Lookup::Unknown,
        }
    }

    pub fn some_item(&self, list: &Value) -> Value {
        one_of(self.element(list))
    }

    pub fn callback_argument(&self, list: &Value, index: usize) -> Value {
        list.map(|list| match (list.as_object().and_then(|it| it.list_kind()), index) {
            (Some(ListKind::Map), _) => self.half(list, 1 - index.min(1)),
            (Some(ListKind::Array | ListKind::Iterator), 1) => Value::Number(None),
            _ => self.element(list),
        })
    }

    /// The keys or the values of a map.
    fn half(&self, map: &Value, index: usize) -> Value {
        let half = self.member(&self.element(map), &["0", "1"][index].into());
        map.as_object().filter(|_| index == 1).map_or_else(|| half.clone(), |map| with_uses_of_values(&half, map))
    }

    /// The collections that the code in sight puts into a `WeakMap`, if there are any.
    pub fn collections_in(&self, map: &Object) -> Option<Value> {
        self.items.afford(map.usages.iter().map(|(it, _)| it.pushed.len()).sum())?;
        let pairs = map.usages.iter().flat_map(|(it, env)| it.pushed.iter().map(move |it| self.eval(it, env)));
        let values = self.member(&Value::union(pairs), &"1".into());
        let lists = values.filter(|it| it.as_object().is_some_and(|it| it.list_kind().is_some()));
        (!lists.members().is_empty()).then(|| with_uses_of_values(&lists, map).or(Value::Unknown))
    }

    pub fn list_method(&self, list: &Value, kind: ListKind, name: &str, arguments: &Arguments) -> Value {
        let iterator = |element| List::of(ListKind::Iterator, Lazy::ready(element));
        let like_this = |element| List::of(kind, Lazy::ready(element));
        let passing = || {
            let element = self.element(list);
            self.tested_by(&element, &self.force(&arguments.get(0)), true).unwrap_or_else(|| blurred(element))
        };
        match (kind, name) {
            (ListKind::Map, "keys") => iterator(self.half(list, 0)),
            (ListKind::Map, "values") => iterator(self.half(list, 1)),
            (ListKind::Map, "entries") | (ListKind::Set, "keys") | (_, "values") => iterator(self.element(list)),
            (ListKind::Map, "get") => one_of(self.half(list, 1)).or(Value::UNDEFINED),
            (ListKind::Array, "keys") => iterator(Value::Number(None)),
            (ListKind::Array, "entries") => {
                iterator(List::pair(Lazy::ready(Value::Number(None)), Lazy::ready(self.element(list))))
            }
            (_, "map") => self.mapped(list, &self.force(&arguments.get(0)), arguments),
            (_, "filter") => like_this(passing()),
            (_, "find" | "findLast") => one_of(passing()).or(Value::UNDEFINED),
            (_, "at" | "pop" | "shift") => self.some_item(list).or(Value::UNDEFINED),
            (_, "reverse" | "sort" | "toReversed" | "toSorted" | "toArray") => array_of(self.element(list)),
            (_, "slice") if arguments.given.is_empty() => array_of(self.element(list)),
            (_, "slice" | "splice") => array_of(self.some_item(list)),
            (_, "concat") => {
                let added = arguments.given.iter().map(|it| {
                    self.force(it).map(|it| match it {
                        Value::Object(_) => self.element(it),
                        item => item.clone(),
                    })
                });
                array_of(Value::union(
                    added.chain([self.element(list)]).chain(arguments.has_spread.then_some(Value::Unknown)),
                ))
            }
            (ListKind::Set, "add") | (ListKind::Map, "set") => like_this(Value::Unknown),
            (_, "join" | "toString") => Value::String(None),
            (_, "indexOf" | "findIndex" | "push" | "unshift") => Value::Number(None),
            (_, "every" | "has" | "includes" | "some") => Value::Boolean(None),
            _ => Value::Unknown,
        }
    }

    pub fn mapped(&self, list: &Value, callback: &Value, call: &Arguments) -> Value {
        if let Some(items) = self.items(list).filter(|it| it.len() <= MAX_WIDTH) {
            let results =
                items.into_iter().enumerate().map(|(nth, item)| self.apply(callback, &call.callback(item, nth)));
            return List::tuple(results.collect());
        }
        let result = self.apply(callback, &call.callback(self.element(list), 0));
        array_of(result.map(|it| match it {
            Value::Symbol(symbol) => symbol.anonymous(),
            Value::Object(_) => it.clone().or(Value::Inexact),
            other => other.clone(),
        }))
    }
}

fn with_uses_of_values(values: &Value, map: &Object) -> Value {
    let uses = || map.usages.iter().flat_map(|(it, env)| it.of_values.iter().map(move |it| (it, env))).take(MAX_WIDTH);
    values.map(|value| match value {
        Value::Object(list) if list.list_kind().is_some() => {
            uses().fold(Object::clone(list), |list, (usage, env)| list.with_usage(usage, env)).into_value()
        }
        _ => value.clone(),
    })
}

/// One item, chosen by code that may know which are the symbols that it put in.
fn one_of(element: Value) -> Value {
    let is_placed = |it: &Value| {
        it.as_symbol().is_some_and(|it| !matches!(it.kind, SymbolKind::Any(source) if source != SymbolSource::Call))
    };
    if element.members().iter().any(is_placed) && !element.always(|it| it.as_symbol().is_some()) {
        Value::Unknown
    } else if element.key().is_some() {
        element.or(Value::Inexact)
    } else {
        element
    }
}
