//! Calls, parameters and results.

mod effects;
mod standard;

use oxc_syntax::node::NodeId;

use super::Evaluator;
use crate::{limits::MAX_HOPS, model::*};

/// The node of a function of the linted file.
pub(crate) fn local_function(value: &Value) -> Option<NodeId> {
    match &value.as_object()?.body {
        Body::Function(function, env, _) if env.is_linted_file() => function.node,
        _ => None,
    }
}

fn as_function(value: &Value) -> Option<(&FunctionTerm, &Env)> {
    match &value.as_object()?.body {
        Body::Function(function, env, _) => Some((function, env)),
        _ => None,
    }
}

impl Evaluator<'_> {
    pub fn arguments(&self, call: &Call, env: &Env) -> Arguments {
        let site = self.site(env, call.span);
        let identity = identity(env.calls().next().map_or(0, |(_, outer)| outer.identity), &site);
        let (given, types) = (env.lazies(&call.arguments), env.lazies(&call.type_arguments));
        Arguments { given, has_spread: call.has_spread, types, site, identity }
    }

    pub fn no_arguments(&self, site: &Site) -> Arguments {
        let (given, types) = Default::default();
        Arguments { given, has_spread: false, types, site: site.clone(), identity: identity(0, site) }
    }

    pub fn call(&self, call: &Call, env: &Env) -> Value {
        let callee = match &*call.callee {
            Term::Member(access) if let Some(name) = access.key.name() => {
                let receiver = self.eval(&access.object, env);
                if let Some(result) = self.standard_method(&receiver.without_nullish(), name, call, env) {
                    return result;
                }
                self.access(&receiver, access, env)
            }
            callee => self.eval(callee, env),
        };
        if matches!(callee, Value::Unknown) { callee } else { self.apply(&callee, &self.arguments(call, env)) }
    }

    pub fn apply(&self, callee: &Value, arguments: &Arguments) -> Value {
        callee.map(|callee| match (callee, as_function(callee)) {
            (_, Some((function, env))) => {
                self.following_call(|| self.invoke(function, env, arguments)).unwrap_or(Value::Unknown)
            }
            (Value::Builtin(path), _) => self.standard_call(path, arguments),
            (Value::Inexact | Value::Undefined(_) | Value::Null, _) => Value::Inexact,
            _ => Value::Unknown,
        })
    }

    pub fn following_call<T>(&self, follow: impl FnOnce() -> T) -> Option<T> {
        let calls = self.calls.get();
        (calls < MAX_HOPS).then(|| {
            self.calls.set(calls + 1);
            let result = follow();
            self.calls.set(calls);
            result
        })
    }

    fn invoke(&self, function: &FunctionTerm, env: &Env, arguments: &Arguments) -> Value {
        let env = env.with_call_types(&function.type_parameters, &arguments.types);
        let declared = function.return_type.as_ref().map_or(Value::Unknown, |it| self.eval(it, &env));
        let says_enough = !declared.has_unknown() && declared.possible_symbol().is_none();
        let (Some(node), Some(returns)) = (function.node, &function.returns) else { return declared };
        if says_enough || function.is_generator {
            return declared;
        }
        let result = env.with_call(node, function.span, arguments.clone()).lazy(returns);
        if function.is_async {
            return Object::native("Promise", Some(result));
        }
        self.declared(self.force(&result), &Lazy::ready(declared))
    }

    pub fn parameter(&self, function: NodeId, index: usize, declared: Option<&TermRef>, env: &Env) -> Value {
        let declared = declared.map_or(Value::Unknown, |it| self.eval(it, env));
        if let Some((_, arguments)) = env.calls().find(|(called, _)| *called == function) {
            return self.declared(self.force(&arguments.get(index)), &Lazy::ready(declared));
        }
        let passed = || {
            let passed = self.eval(&Term::Defined(Definition::Arguments(function, index)), env);
            // A caller that merely allows for a symbol may have its reasons why none gets to this call.
            let is_allowed_for =
                |it: &Value| it.as_symbol().is_some_and(|it| it.kind == SymbolKind::Any(SymbolSource::TypeofTest));
            if passed.always(is_allowed_for) { passed } else { passed.filter(|it| !is_allowed_for(it)) }
        };
        match declared {
            _ if !env.is_linted_file() => declared,
            Value::Unknown => passed(),
            // A trap hands its key on under the type that it was wrongly given.
            Value::String(None) if self.lowerer.traps().next().is_some() => {
                declared.or(passed().filter(|it| it.as_symbol().is_some_and(|it| !it.is_from_type())))
            }
            _ => declared,
        }
    }

    pub fn awaited(&self, value: &Value) -> Value {
        value.map(|it| match it.as_object().map(|it| &it.body) {
            Some(Body::Native("Promise", Some(result))) => {
                self.step(|| self.awaited(&self.force(result))).unwrap_or(Value::Unknown)
            }
            Some(Body::Native("Promise", None)) => Value::Unknown,
            Some(Body::Table(_)) if matches!(self.member(it, &"then".into()), Value::Object(_)) => Value::Unknown,
            _ => it.clone(),
        })
    }

    pub fn returned_by(&self, function: &Value) -> Value {
        let returns = as_function(function).and_then(|(it, env)| Some(self.eval(it.returns.as_ref()?, env)));
        returns.unwrap_or(Value::Unknown)
    }

    pub fn return_type(&self, function: &Value) -> Value {
        let declared = as_function(function).and_then(|(it, env)| {
            Some(self.eval(it.return_type.as_ref()?, &env.with_call_types(&it.type_parameters, &[])))
        });
        declared.unwrap_or(Value::Unknown)
    }

    pub fn parameter_type(&self, callee: &Value, index: usize, types: &[Lazy]) -> Value {
        let callee = callee.filter(|it| !it.is_nullish() && !matches!(it, Value::Inexact));
        let Some(object) = callee.as_object() else { return Value::Unknown };
        let declared = self.step(|| match (&object.declared, &object.body) {
            (Some(declared), _) => Some(self.parameter_type(&self.force(declared), index, types)),
            (None, Body::Function(function, env, _)) => {
                let signature = self.eval(&function.signature, &env.with_call_types(&function.type_parameters, types));
                Some(self.member(&signature, &(*index.to_string()).into()))
            }
            (None, Body::Class(class, env, _)) => {
                let env = env.with_call_types(&class.type_parameters, types);
                Some(self.parameter_type(&self.eval(class.constructor.as_ref()?, &env), index, &[]))
            }
            _ => None,
        });
        declared.flatten().unwrap_or(Value::Unknown)
    }

    /// Whether `term` is a call of `Symbol`, or of a function that only returns one.
    pub fn is_fresh_symbol(&self, term: &Term, env: &Env) -> bool {
        match term {
            Term::Cast { value, .. } => self.is_fresh_symbol(value, env),
            Term::Call(call) => match self.eval(&call.callee, env) {
                Value::Builtin(path) => path == "Symbol",
                callee => {
                    as_function(&callee).filter(|(it, _)| !it.is_async && !it.is_generator).is_some_and(|(it, env)| {
                        let result = it.returns.as_ref().and_then(|returns| self.unfold(returns, env));
                        result.and_then(|it| self.following_call(|| self.is_fresh_symbol(&it.term, &it.env)))
                            == Some(true)
                    })
                }
            },
            _ => false,
        }
    }
}
