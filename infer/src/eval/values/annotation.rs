//! What is known of a value when both the value and a type for it are in sight.

use std::sync::Arc;

use crate::{eval::Evaluator, model::*};

impl Evaluator<'_> {
    pub fn declared(&self, value: Value, declared: &Lazy) -> Value {
        if let Some(symbol) = value.as_symbol().filter(|it| it.widening.is_some()) {
            // `typeof` gives the unique type back, and a type that is not known may do so.
            let is_wide =
                self.force(declared).members().iter().any(|it| it.as_symbol().is_some_and(|it| !it.has_identity()));
            return if is_wide { value } else { with_widening(symbol, None) };
        }
        if value.key().is_some() || matches!(value, Value::Builtin(_) | Value::Undefined(Some(_))) {
            return value;
        }
        if let Some(object) = value.as_object().filter(|it| says_more_than_a_type(it)) {
            return object.changed(|object| object.declared = Some(declared.clone()));
        }
        let declared = self.force(declared);
        // A declaration file is compiled from checked code, and nothing checks a comment that says `string[]`.
        let outranks_comment = || {
            !self.tree.is_typescript()
                && value.is_array()
                && self.element(&value).possible_symbol().is_some_and(|it| it.is_from_type())
        };
        if matches!(declared, Value::Unknown)
            || is_plain_object_called_collection(&value, &declared)
            || outranks_comment()
        {
            return value;
        }
        // `tsc` accepted the code, so a symbol that only a type promised was ruled out on the way.
        let is_allowed = declared.has_unknown() || declared.possible_symbol().is_some();
        let value = value.filter(|it| is_allowed || !it.as_symbol().is_some_and(|it| it.is_from_type()));
        let is_vaguer = matches!(value, Value::String(None) | Value::Number(None)) && !is_allowed;
        if !value.members().is_empty() && value.members().iter().all(Value::is_primitive) && !is_vaguer {
            return value;
        }
        value.filter(|it| it.as_symbol().is_some_and(|it| !it.is_from_type())).or(declared)
    }

    /// A cast converts nothing, so it neither adds symbols to what is known nor takes any away.
    pub fn cast(&self, value: Value, target: &Lazy) -> Value {
        let holds_symbols = |it: &Value| self.element(it).possible_symbol().is_some();
        if value.possible_symbol().is_some() || holds_symbols(&value) {
            return value;
        }
        // `null as T | null` is written to say what may come later.
        let cast = self.declared(if value.is_nullish() { Value::Unknown } else { value.clone() }, target);
        if holds_symbols(&cast) {
            value
        } else if cast.possible_symbol().is_some() && !cast.is_certainly_symbol() {
            cast.filter(|it| it.as_symbol().is_none())
        } else {
            cast
        }
    }
}

/// A comment that no tool checks may say `Map` of an object that is used as one.
fn is_plain_object_called_collection(value: &Value, declared: &Value) -> bool {
    value.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Literal))
        && declared.as_object().is_some_and(|it| matches!(it.list_kind(), Some(ListKind::Map | ListKind::Set)))
}

fn says_more_than_a_type(object: &Object) -> bool {
    match &object.body {
        Body::Table(table) => table.kind == TableKind::Literal && !table.members.is_empty(),
        Body::List(list) => list.kind == ListKind::Array && list.items.as_ref().is_some_and(|it| !it.is_empty()),
        Body::Function(function, ..) => function.node.is_some(),
        Body::Class(..) | Body::Namespace(..) => true,
        Body::Native(..) => false,
    }
}

/// The first widening is the one to repair. Of a chain of aliases, the last is the one in use.
pub fn widened(value: Value, cause: Option<WideningCause>, name: impl FnOnce() -> Site) -> Value {
    let Some(symbol) = value.as_symbol().filter(|it| it.has_identity()) else { return value };
    let widening = match (&symbol.widening, cause) {
        (None, None) => return value,
        (Some(first), Some(cause)) if !first.cause.is_alias() || !cause.is_alias() => return value,
        _ => cause.map(|cause| Widening { cause, site: name() }),
    };
    with_widening(symbol, widening)
}

fn with_widening(symbol: &Symbol, widening: Option<Widening>) -> Value {
    Value::Symbol(Arc::new(Symbol { widening, ..symbol.clone() }))
}
