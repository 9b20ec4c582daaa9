//! What the standard library's functions and constructors give.

use rustc_hash::FxHashSet;

use crate::{
    eval::{Evaluator, values::list::array_of},
    model::*,
    standard,
};

impl Evaluator<'_> {
    pub fn standard_call(&self, path: &'static str, arguments: &Arguments) -> Value {
        let first = || self.force(&arguments.get(0));
        let site = || Some(arguments.site.clone());
        let own_symbol = || Symbol::any(SymbolSource::OwnKeys, site());
        match path {
            "Symbol" => {
                let description = first().as_string().cloned();
                Symbol::value(SymbolKind::Unique { id: arguments.identity, description }, site())
            }
            "Symbol.for" => first().map(|it| {
                let name = if let Some(Key::Name(name)) = it.key() { Some(name) } else { None };
                Symbol::value(SymbolKind::Registered(name), site())
            }),
            "String" => Value::concatenation(&[first()], site()),
            "JSON.stringify" | "encodeURIComponent" | "decodeURIComponent" => Value::String(None),
            "Boolean" | "Array.isArray" | "Object.hasOwn" | "Object.is" | "isNaN" => Value::Boolean(None),
            "Number" | "Number.parseFloat" | "Number.parseInt" | "parseFloat" | "parseInt" => Value::Number(None),
            _ if path.starts_with("Math.") => Value::Number(None),
            "Reflect.ownKeys" if self.has_only_names(&first()) => array_of(Value::String(None)),
            "Reflect.ownKeys" => array_of(Value::String(None).or(own_symbol())),
            // The list may well be empty.
            "Object.getOwnPropertySymbols" => array_of(own_symbol().or(Value::Inexact)),
            "Object.keys" | "Object.getOwnPropertyNames" => array_of(Value::String(None)),
            "Object.values" => array_of(self.property_values(&first())),
            "Object.entries" => {
                // The loop over them may pick values by their keys.
                let values = self.property_values(&first());
                let is_uniform = values.always(|it| it.as_symbol().is_some())
                    || values.possible_symbol().is_none_or(|it| it.is_from_type());
                let values = if is_uniform { values } else { Value::Unknown };
                array_of(List::pair(Lazy::ready(Value::String(None)), Lazy::ready(values)))
            }
            "Object.freeze" => first().map(|it| match it {
                Value::Object(object) => object.changed(|it| it.frozen = it.usages.is_empty()),
                other => other.clone(),
            }),
            "Object.seal" | "Object.preventExtensions" => first(),
            "Object.create" if arguments.given.len() == 1 && matches!(first(), Value::Null) => {
                Table::new(TableKind::Literal, site()).into_object().into_value()
            }
            "Promise.resolve" => Object::native("Promise", Some(arguments.get(0))),
            "Object.assign" => self.assigned(arguments),
            "Array.from" if arguments.given.len() == 1 => array_of(self.element(&first())),
            "Array.from" => self.mapped(&first(), &self.force(&arguments.get(1)), arguments),
            "Array.of" if !arguments.has_spread => {
                List::tuple(arguments.given.iter().map(|it| self.force(it)).collect())
            }
            _ => Value::Unknown,
        }
    }

    pub(super) fn standard_method(&self, receiver: &Value, name: &str, call: &Call, env: &Env) -> Option<Value> {
        let list_kind = |it: &Value| it.as_object().and_then(|it| it.list_kind());
        if receiver.members().iter().any(|it| list_kind(it).is_some()) {
            let arguments = self.arguments(call, env);
            return Some(receiver.map(|it| match list_kind(it) {
                Some(kind) => self.list_method(it, kind, name, &arguments),
                None if matches!(it, Value::Inexact) => Value::Inexact,
                None => Value::Unknown,
            }));
        }
        let is_string = receiver.always(|it| matches!(it, Value::String(_)));
        match name {
            "toString" | "toLowerCase" | "toUpperCase" => Some(Value::String(None)),
            _ if is_string && standard::string_method(name).is_some_and(|(_, gives_string)| gives_string) => {
                Some(Value::String(None))
            }
            "split" if is_string => Some(array_of(Value::String(None))),
            "add" | "set"
                if receiver.as_object().and_then(|it| it.native_class()).is_some_and(|it| it.starts_with("Weak")) =>
            {
                Some(receiver.clone())
            }
            "get" => self.collections_in(receiver.as_object().filter(|it| it.native_class() == Some("WeakMap"))?),
            "call"
                if receiver.as_object().is_some_and(|it| it.function_kind().is_some())
                    && !call.arguments.is_empty() =>
            {
                let mut arguments = self.arguments(call, env);
                arguments.given.remove(0);
                Some(self.apply(receiver, &arguments))
            }
            // walk(child, path.concat(key)) makes `path` depend on itself, so only what is added is known.
            "concat" if matches!(receiver, Value::Unknown) => {
                let list = self.list_method(receiver, ListKind::Array, name, &self.arguments(call, env));
                self.element(&list).possible_symbol().map(|_| list.clone().or(Value::Unknown))
            }
            "bind" if matches!(receiver, Value::Builtin(_)) && call.arguments.len() == 1 => Some(receiver.clone()),
            // names.map(Symbol.for)
            "map" if matches!(receiver, Value::Unknown) && call.arguments.len() == 1 => {
                let callback = self.eval(&call.arguments[0], env);
                let mapped = || self.mapped(receiver, &callback, &self.arguments(call, env));
                match &callback {
                    Value::Builtin(_) => Some(mapped()),
                    // Not only arrays have a `map`.
                    Value::Object(it) if it.function_kind().is_some() => Some(mapped().or(Value::Unknown)),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Copies the named members that any literal among `choices` has. Each may be absent, and others may be there.
    pub fn spread_choice(&self, choices: &Value, table: &mut Table) {
        let literals =
            choices.filter(|it| it.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Literal)));
        let shapes = literals.members().iter().filter_map(|it| self.shape(it));
        let mut seen = FxHashSet::default();
        for shape in shapes.take_while(|it| self.items.afford(it.members.len() * Lazy::MEMBER_COST).is_some()) {
            for key in shape.keys().filter(|&it| it.name().is_some() && seen.insert(it.clone())) {
                table.add_field(
                    key.clone(),
                    Lazy::member(&literals, key),
                    MemberTraits { optional: true, ..MemberTraits::default() },
                );
            }
        }
    }

    fn has_only_names(&self, object: &Value) -> bool {
        // `Record<string, number>` is a dictionary, while `Record<string, unknown>` is any object.
        let is_dictionary = |shape: &Shape| {
            let is_for_names = |it: &Index| it.key.as_symbol().is_none() && !self.force(&it.value).has_unknown();
            !shape.indexes.is_empty() && shape.indexes.iter().all(is_for_names)
        };
        object.always(|object| {
            self.shape(object).is_some_and(|it| {
                it.is_complete()
                    && (it.is_literal() || it.kind == TableKind::Enum || is_dictionary(&it))
                    && it.keys().all(|key| key.name().is_some())
            })
        })
    }

    /// `Object.assign({}, a, b)`
    fn assigned(&self, arguments: &Arguments) -> Value {
        let target = self.force(&arguments.get(0));
        let is_new =
            target.as_object().is_some_and(|it| it.usages.is_empty() && it.table_kind() == Some(TableKind::Literal));
        if !is_new || arguments.has_spread {
            return Value::Unknown;
        }
        let mut table = Table::new(TableKind::Literal, Some(arguments.site.clone()));
        let mut overwritable = 0;
        for source in &arguments.given {
            if !self.spread(&self.force(source), &mut table) {
                overwritable = table.members.len();
            }
        }
        table.forget_values(overwritable);
        table.into_object().into_value()
    }

    pub fn construct(&self, class: &Value, arguments: &Arguments) -> Value {
        let given = || match &arguments.given[..] {
            [] if !arguments.has_spread => Lazy::ready(Value::never()),
            _ => Lazy::ready(self.element(&self.force(&arguments.get(0)))),
        };
        match (class, &arguments.types[..]) {
            (Value::Builtin("Array"), [element]) => List::of(ListKind::Array, element.clone()),
            (Value::Builtin("Set"), [element]) => List::of(ListKind::Set, element.clone()),
            (Value::Builtin("Set"), _) => List::of(ListKind::Set, given()),
            (Value::Builtin("Map"), [key, value]) => List::map(key.clone(), value.clone()),
            (Value::Builtin("Map"), _) => List::of(ListKind::Map, given()),
            (Value::Builtin(path), _) => {
                standard::native_class(path).map_or(Value::Unknown, |it| Object::native(it, None))
            }
            _ => self.instance(class, |parameters, env| env.with_call_types(parameters, &arguments.types)),
        }
    }
}
