//! Calls, parameters and results.

mod declaration_file;
mod effects;
mod in_sight;
pub mod signatures;
mod standard;

use std::sync::Arc;

use oxc_syntax::node::NodeId;

use self::signatures::Application;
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
                match self.standard_method(&receiver.without_nullish(), name, call, env) {
                    None | Some(Value::Unknown) => self.access(&receiver, access, env),
                    Some(result) => return result,
                }
            }
            callee => self.eval(callee, env),
        };
        if matches!(callee, Value::Unknown) { callee } else { self.apply(&callee, &self.arguments(call, env)) }
    }

    pub fn apply(&self, callee: &Value, arguments: &Arguments) -> Value {
        callee.map(|callee| match callee {
            Value::Object(object) if let Body::Function(function, env, _) = &object.body => {
                self.invoke(function, env, arguments)
            }
            Value::Object(_) => self.declared_result(callee, Invocation::Call, arguments),
            Value::Builtin(path) => match self.standard_call(path, arguments) {
                Value::Unknown if self.tree.is_typescript() => {
                    self.declared_result(callee, Invocation::Call, arguments)
                }
                result => result,
            },
            Value::Inexact | Value::Undefined(_) | Value::Null => Value::Inexact,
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

    fn invoke(&self, function: &Arc<FunctionTerm>, env: &Env, arguments: &Arguments) -> Value {
        let signature = Signature::of(function, env);
        let signature = self.instantiate(signature, Application::of(arguments));
        let declared = signature.result().unwrap_or_else(|| Lazy::ready(Value::Unknown));
        let (Some(node), Some(returns), false) = (function.node, &function.returns, function.is_generator) else {
            return self.force(&declared);
        };
        // An inferred type says less than the argument that it was inferred from.
        let is_inferred = matches!(*self.written_form(&declared).term, Term::Type(TypeTerm::Inferred(_)));
        let says_enough = |it: &Value| !it.has_unknown() && it.possible_symbol().is_none();
        if let Some(declared) = (!is_inferred).then(|| self.remembered(&declared)).filter(says_enough) {
            return declared;
        }
        let result = signature.env.with_call(node, function.span, arguments.clone()).lazy(returns);
        if function.is_async {
            return Object::native("Promise", Some(result));
        }
        let result = self.following_call(|| self.force(&result)).unwrap_or(Value::Unknown);
        if function.return_type.is_some() { self.declared(result, &declared) } else { result }
    }

    /// What a callback gives for arguments of these types.
    pub fn result_of(&self, function: &Value, parameters: &Lazy) -> Value {
        let (Some(site), Some(types)) = (function.site(), self.tuple(&self.remembered(parameters))) else {
            return Value::Unknown;
        };
        self.apply(function, &Arguments { given: types.items, has_spread: true, ..self.no_arguments(site) })
    }

    pub fn new_instance(&self, class: &Value, arguments: &Arguments) -> Value {
        let infers = |it: &Arc<Object>| matches!(&it.body, Body::Class(it, ..) if !it.type_parameters.list.is_empty());
        let is_declared = matches!(class, Value::Builtin("Promise"))
            || class.as_object().is_some_and(|it| it.is_type() || infers(it));
        let declared =
            if is_declared { self.declared_result(class, Invocation::New, arguments) } else { Value::Unknown };
        match declared {
            _ if let (Value::Builtin("WeakMap"), [_, item]) = (class, &arguments.types[..]) => {
                Object::native("WeakMap", Some(item.clone()))
            }
            Value::Object(_) => declared,
            _ => self.construct(class, arguments),
        }
    }

    pub fn parameter(&self, function: NodeId, index: usize, declared: Option<&TermRef>, env: &Env) -> Value {
        let is_untyped = declared.is_none();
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
            _ if !self.tree.is_typescript()
                && let Some(declared) = self.declared_beside(function, index) =>
            {
                declared
            }
            Value::Unknown if is_untyped && self.tree.is_typescript() => match passed() {
                passed if passed.has_unknown() => {
                    self.declared(passed, &Lazy::ready(self.contextual_parameter(function, index)))
                }
                passed => passed,
            },
            Value::Unknown => passed(),
            // A trap hands its key on under the type that it was wrongly given, and nothing checks a comment.
            _ if declared.members().iter().any(|it| matches!(it, Value::String(None)))
                && declared.possible_symbol().is_none()
                && (!self.tree.is_typescript() || self.lowerer.traps().next().is_some()) =>
            {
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
