//! What is left of a value after a test.

use crate::{eval::Evaluator, model::*};

impl Evaluator<'_> {
    pub fn narrow(&self, value: Value, test: &Test, holds: bool, env: &Env) -> Value {
        // Inside a call that is being followed, one argument looks as certain as a constant.
        let blur = |value: Value| match value {
            Value::Symbol(_) if env.calls().next().is_some() => Value::Unknown,
            value => blurred(value),
        };
        match test {
            Test::Expected => value.map(|it| if let Value::Undefined(_) = it { Value::UNDEFINED } else { it.clone() }),
            Test::Defined => value.filter(|it| !matches!(it, Value::Undefined(None) | Value::Null)),
            Test::Truthy => value.filter(|it| truth(it) != Some(!holds)),
            Test::Nullish => value.filter(|it| !it.is_exact() || it.is_nullish() == holds),
            Test::Typeof(name) if holds => value.map(|it| of_type(it, name)),
            Test::Typeof(name) => value.filter(|it| it.type_name() != Some(name)),
            Test::Equals(other) if holds => equal_to(value, &self.eval(other, env)),
            Test::Equals(other) => match self.eval(other, env) {
                Value::Unknown if value.as_symbol().is_some() => blur(value),
                other => different_from(&value, &other),
            },
            // No list has every symbol that can reach a trap.
            Test::Listed | Test::IsProperty if !holds && is_open_ended(&value) => value,
            Test::Listed | Test::IsProperty if !holds && comes_from(&value, SymbolSource::Type) => value,
            Test::OnlySymbols if value.without_nullish().always(|it| it.as_symbol().is_some()) => {
                value.without_nullish().or(Value::Inexact)
            }
            Test::Contents | Test::OnlySymbols => Value::Unknown,
            Test::IsProperty if comes_from(&value, SymbolSource::OwnKeys) => value,
            Test::Discriminant { otherwise, .. } => self.narrow(value, &otherwise.0, otherwise.1 == holds, env),
            Test::Predicate(callee) => {
                self.tested_by(&value, &self.eval(callee, env), holds).unwrap_or_else(|| blur(value))
            }
            Test::Listed | Test::IsProperty | Test::Opaque => blur(value),
        }
    }

    /// The value once `predicate` has answered `holds` for it, if that function is understood.
    pub fn tested_by(&self, value: &Value, predicate: &Value, holds: bool) -> Option<Value> {
        match predicate {
            Value::Builtin("Boolean") => Some(value.filter(|it| truth(it) != Some(!holds))),
            Value::Builtin("Array.isArray") => Some(value.filter(|it| !it.is_exact() || it.is_array() == holds)),
            Value::Object(object) if let Body::Function(function, env, site) = &object.body => {
                let (given, types) = (vec![Lazy::ready(value.clone())], Vec::new());
                let arguments = Arguments { given, has_spread: true, types, site: site.clone(), identity: 0 };
                let env = env.with_call(function.node?, function.span, arguments);
                self.following_call(|| Some(self.eval(&function.guard.as_ref()?[usize::from(holds)], &env)))?
            }
            _ => None,
        }
    }
}

/// What can still be said after a test that is not understood: only what left no choice to begin with.
pub fn blurred(value: Value) -> Value {
    let choices = value.members().iter().filter(|it| !it.is_nullish()).count();
    if comes_from(&value, SymbolSource::OwnKeys) && value.always(|it| it.as_symbol().is_some()) {
        value
    } else if choices > 1 || value.members().iter().any(|it| matches!(it, Value::Undefined(Some(_)))) {
        Value::Unknown
    } else {
        value
    }
}

fn comes_from(value: &Value, source: SymbolSource) -> bool {
    value.members().iter().filter_map(Value::as_symbol).any(|it| it.kind == SymbolKind::Any(source))
}

fn is_open_ended(value: &Value) -> bool {
    comes_from(value, SymbolSource::ProxyTrap) || comes_from(value, SymbolSource::OwnKeys)
}

fn truth(value: &Value) -> Option<bool> {
    match value {
        Value::Undefined(_) | Value::Null => Some(false),
        Value::Symbol(_) | Value::Object(_) | Value::Builtin(_) => Some(true),
        Value::Number(number) => number.map(|it| it != 0.0 && !it.is_nan()),
        _ => value.as_string().map(|it| !it.is_empty()),
    }
}

fn of_type(value: &Value, name: &str) -> Value {
    match (value.type_name(), value, name) {
        (Some(own), ..) if own == name => value.clone(),
        (Some(_), ..) => Value::never(),
        (None, _, "symbol") => Symbol::any(SymbolSource::TypeofTest, None),
        (None, Value::Unknown, "string") => Value::String(None),
        (None, Value::Unknown, "number") => Value::Number(None),
        (None, Value::Unknown | Value::Inexact, _) | (None, _, "object" | "function") => value.clone(),
        _ => Value::Unknown,
    }
}

fn equal_to(value: Value, other: &Value) -> Value {
    if other.key().is_none() && !other.is_nullish() {
        // It is a symbol only if the other side can be one.
        let is_plain = other.is_exact() && other.possible_symbol().is_none();
        return blurred(value.filter(|it| !is_plain || it.as_symbol().is_none()));
    }
    let may_match = |it: &Value| {
        it.equals(other) || (it.key().is_none() && it.type_name().is_none_or(|name| other.type_name() == Some(name)))
    };
    match value.members() {
        [only] if only.equals(other) => value,
        members if !members.iter().any(may_match) => Value::never(),
        // The test itself shows that the code knows the value: it is no constant that two keys share.
        _ if other.is_nullish() => Value::UNDEFINED,
        _ => other.clone(),
    }
}

fn different_from(value: &Value, other: &Value) -> Value {
    let left = value.filter(|it| !it.equals(other));
    if other.key().is_some() && other.as_symbol().is_none() || other.is_nullish() || is_open_ended(value) {
        return left;
    }
    // `string | symbol` often stands for one marker, which this test may have just ruled out.
    let is_settled =
        other.key().is_some() && left.members().iter().filter_map(Value::as_symbol).all(|it| it.has_identity());
    if is_settled { left } else { blurred(left) }
}
