//! Which signature a call means, and what its type arguments are.

use crate::{
    eval::{
        Evaluator,
        types::{generics::Inferring, relation::Answer},
    },
    limits::MAX_WIDTH,
    model::*,
};

/// A call, as far as choosing a signature needs it.
#[derive(Clone, Copy)]
pub struct Application<'c> {
    pub arguments: &'c Arguments,
    /// The expression in the arguments whose expected type is being asked.
    pub asked: Option<&'c Site>,
    /// Whether that is an object literal. For its excess keys `tsc` passes over a signature that it otherwise fits.
    pub asks_literal: bool,
    /// The type that the result's place is declared with.
    pub expected: Option<&'c dyn Fn() -> Option<Value>>,
}

impl<'c> Application<'c> {
    pub fn of(arguments: &'c Arguments) -> Self {
        Self { arguments, asked: None, asks_literal: false, expected: None }
    }
}

impl Evaluator<'_> {
    /// In the order of their declarations. A function that was declared with a type has the signatures of that.
    pub fn signatures(&self, callee: &Value, kind: Invocation) -> Vec<Signature> {
        let of = |value: &Value, kind| self.step(|| self.signatures(value, kind)).unwrap_or_default();
        let object = match callee {
            Value::Object(object) => object,
            Value::Builtin(path) => return of(&self.declared_builtin(path), kind),
            _ => return Vec::new(),
        };
        let declared = object.declared.as_ref().map(|it| of(&self.remembered(it).without_nullish(), kind));
        match (&object.body, kind) {
            _ if let Some(declared) = declared => declared,
            (Body::Function(function, env, _), Invocation::Call) => vec![Signature::of(function, env)],
            (Body::Class(class, env, _), Invocation::New) => self
                .constructors(class, env)
                .into_iter()
                .map(|parameters| Signature {
                    declaration: Callee::Class(class.clone(), callee.clone()),
                    parameters,
                    env: env.clone(),
                })
                .collect(),
            (Body::Table(table), _) if object.is_type() => {
                let own = table.signatures.iter().filter(|(own, _)| *own == kind);
                let own = own.flat_map(|(_, it)| of(&self.remembered(it), Invocation::Call));
                own.chain(table.bases.iter().flat_map(|it| of(&self.remembered(it), kind))).take(MAX_WIDTH).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The parameter lists of a class, as terms in its own scope.
    fn constructors(&self, class: &ClassTerm, env: &Env) -> Vec<TermRef> {
        let own = class.constructors.iter().cloned();
        let inherited = class.base.iter().filter(|_| class.constructors.is_empty()).flat_map(|(base, arguments)| {
            let count = self.step(|| self.signatures(&self.eval(base, env), Invocation::New).len()).unwrap_or(0);
            (0..count)
                .map(|nth| TermRef::from(TypeTerm::Inherited { base: base.clone(), arguments: arguments.clone(), nth }))
        });
        let implicit =
            (class.constructors.is_empty() && class.base.is_none()).then(|| TypeTerm::Tuple(Vec::new()).into());
        own.chain(inherited).chain(implicit).collect()
    }

    pub fn inherited_parameters(&self, base: &TermRef, arguments: &[TermRef], nth: usize, env: &Env) -> Option<Lazy> {
        let signature = self.signatures(&self.eval(base, env), Invocation::New).into_iter().nth(nth)?;
        Some(signature.env.with_types(signature.type_parameters(), &env.lazies(arguments)).lazy(&signature.parameters))
    }

    pub fn is_function(&self, value: &Value) -> bool {
        value.as_object().is_some_and(|it| it.is_callable())
            || Invocation::ALL.into_iter().any(|kind| !self.signatures(value, kind).is_empty())
    }

    /// The signatures that the call may mean, with their type arguments. There are several if some argument is not
    /// known well enough.
    pub fn resolve_call(&self, callee: &Value, kind: Invocation, call: Application<'_>) -> Vec<Signature> {
        let mut signatures = self.signatures(callee, kind);
        if signatures.len() > 1 {
            signatures.retain(|it| self.has_arity(it, call.arguments));
        }
        let (last, mut chosen) = (signatures.len().saturating_sub(1), Vec::new());
        for (nth, signature) in signatures.into_iter().enumerate() {
            // `tsc` accepted the code, so the only one that is left needs no test.
            let answer =
                if nth == last && chosen.is_empty() { Answer::Yes } else { self.accepts(&signature, call.arguments) };
            chosen.extend((answer != Answer::No).then(|| self.instantiate(signature, call)));
            if answer == Answer::Yes && !call.asks_literal {
                break;
            }
        }
        chosen
    }

    pub fn parameter_types(&self, signature: &Signature) -> Option<Tuple> {
        self.tuple(&self.remembered(&signature.env.lazy(&signature.parameters)))
    }

    fn has_arity(&self, signature: &Signature, arguments: &Arguments) -> bool {
        let count = arguments.given.len();
        arguments.types.len() <= signature.type_parameters().list.len()
            && self.parameter_types(&signature.erased()).is_none_or(|it| {
                (count >= it.required || arguments.has_spread) && (count <= it.items.len() || it.rest.is_some())
            })
    }

    /// A type parameter that is to be inferred accepts what its bound does.
    fn accepts(&self, signature: &Signature, arguments: &Arguments) -> Answer {
        let parameters = signature.type_parameters();
        let env = match &arguments.types[..] {
            [] => parameters.list.iter().fold(signature.env.clone(), |env, it| {
                let any = || Lazy::of(Term::Type(TypeTerm::Top(Top::Any)));
                let bound = it
                    .bound
                    .as_ref()
                    .map_or_else(any, |bound| env.with_type(it.id, parameters.scope, any()).lazy(bound));
                env.with_type(it.id, parameters.scope, bound)
            }),
            given => signature.env.with_types(parameters, given),
        };
        let Some(wanted) = self.parameter_types(&Signature { env, ..signature.clone() }) else { return Answer::Maybe };
        let answers = arguments.given.iter().enumerate().map(|(at, given)| match wanted.get(at) {
            Some(_) if at >= wanted.required && self.remembered(given).always(Value::is_nullish) => Answer::Yes,
            Some(wanted) => self.accepts_argument(given, wanted),
            None => Answer::Maybe,
        });
        answers.min().unwrap_or(Answer::Yes)
    }

    /// Inference does not narrow all that `tsc` does, so one alternative that fits keeps a signature in play.
    fn accepts_argument(&self, given: &Lazy, wanted: &Lazy) -> Answer {
        let answer = self.assignable(given, wanted);
        let value = self.remembered(given);
        let is_vague = |it: &Value| matches!(it, Value::String(None) | Value::Number(None) | Value::Boolean(None));
        let may_fit = |it: &Value| match value.members() {
            [_] => is_vague(it) && self.misfit(it, &self.remembered(wanted)).is_none(),
            _ => self.assignable(&Lazy::ready(it.clone()), wanted) != Answer::No,
        };
        if answer == Answer::No && value.members().iter().any(may_fit) { Answer::Maybe } else { answer }
    }

    pub fn instantiate(&self, signature: Signature, call: Application<'_>) -> Signature {
        let (parameters, arguments) = (signature.type_parameters(), call.arguments);
        if parameters.list.is_empty() || !arguments.types.is_empty() || parameters.list.len() > MAX_WIDTH {
            return Signature { env: signature.env.with_call_types(parameters, &arguments.types), ..signature };
        }
        let inferring = Inferring::new(self, parameters, &signature.env, true, call.asked);
        let rest = arguments.has_spread.then(|| Lazy::ready(Value::Unknown));
        let given = Tuple { items: arguments.given.clone(), required: arguments.given.len(), rest };
        inferring.infer(&Lazy::ready(given.from(0)), &inferring.env.lazy(&signature.parameters));
        let result = Signature { env: inferring.env.clone(), ..signature.clone() }.result();
        if let Some((result, expected)) = result.and_then(|it| Some((it, call.expected?()?))) {
            inferring.infer_from_expected(&Lazy::ready(expected), &result);
        }
        Signature { env: inferring.finish(), ..signature.clone() }
    }

    /// What a call gives by its declarations alone.
    pub fn declared_result(&self, callee: &Value, kind: Invocation, arguments: &Arguments) -> Value {
        let signatures = self.resolve_call(callee, kind, Application::of(arguments));
        let results = signatures.iter().map(|it| it.result().map_or(Value::Unknown, |it| self.force(&it)));
        match Value::union(results) {
            _ if signatures.is_empty() => Value::Unknown,
            result if signatures.len() == 1 || result.is_primitive() => result,
            result if result.members().iter().all(|it| it.as_object().is_some() || it.is_nullish()) => {
                result.or(Value::Inexact)
            }
            _ => Value::Unknown,
        }
    }
}
