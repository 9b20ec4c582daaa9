//! The module, arguments and type arguments that a term is evaluated with.

use std::{
    hash::{Hash, Hasher},
    sync::Arc,
};

use oxc_span::Span;
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::{Key, Site, Summary, Term, TermRef, TypeParameters, TypeTerm, Value};

#[derive(Clone, Default)]
pub(crate) struct Env {
    /// `None` is the linted file.
    pub module: Option<Arc<Summary>>,
    frame: Option<Arc<Frame>>,
}

/// Frames nest as their scopes do.
struct Frame {
    scope: Span,
    binding: Binding,
    parent: Option<Arc<Frame>>,
}

enum Binding {
    Call(NodeId, Arguments),
    Type(SymbolId, Lazy),
    This(Value),
}

/// One call.
#[derive(Clone)]
pub(crate) struct Arguments {
    pub given: Vec<Lazy>,
    /// Whether more may follow.
    pub has_spread: bool,
    pub types: Vec<Lazy>,
    pub site: Site,
    /// Tells this call from every other, even from the same code reached another way.
    pub identity: u64,
}

impl Arguments {
    pub fn get(&self, index: usize) -> Lazy {
        let absent = || Lazy::ready(if self.has_spread { Value::Unknown } else { Value::UNDEFINED });
        self.given.get(index).cloned().unwrap_or_else(absent)
    }

    /// The `nth` call of a callback that this call makes.
    pub fn callback(&self, item: Value, nth: usize) -> Self {
        let (given, site) = (vec![Lazy::ready(item)], self.site.clone());
        let identity = identity(self.identity.wrapping_add(nth as u64), &site);
        Self { given, has_spread: true, types: Vec::new(), site, identity }
    }
}

#[derive(Clone)]
pub(crate) struct Lazy {
    pub term: TermRef,
    pub env: Env,
}

impl Lazy {
    /// A term that needs no scope.
    pub fn of(term: Term) -> Self {
        Self { term: Arc::new(term), env: Env::default() }
    }

    /// The type that `tsc` infers from its value.
    pub fn widened(&self) -> Self {
        self.env.lazy(&TypeTerm::Widened(self.term.clone()).into())
    }

    /// Stands for it as long as it lives.
    pub fn address(&self) -> (*const Term, usize) {
        (Arc::as_ptr(&self.term), self.env.frame.as_ref().map_or(0, |it| Arc::as_ptr(it).addr()))
    }

    pub fn ready(value: Value) -> Self {
        Self { term: Term::known(value), env: Env::default() }
    }

    /// What [`Self::member`] allocates, in items of a budget.
    pub const MEMBER_COST: usize = 4;

    pub fn member(object: &Value, key: &Key) -> Self {
        let term = TypeTerm::Indexed(Term::known(object.clone()), Term::known(key.to_value())).into();
        Self { term, env: Env::default() }
    }

    pub fn or(&self, other: Value) -> Self {
        self.env.lazy(&Term::union(vec![self.term.clone(), Term::known(other)]))
    }
}

pub(crate) fn identity(context: u64, site: &Site) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    (context, site.file.as_os_str(), site.span).hash(&mut hasher);
    hasher.finish()
}

impl Env {
    pub fn of(module: Option<Arc<Summary>>) -> Self {
        Self { module, frame: None }
    }

    pub fn lazy(&self, term: &TermRef) -> Lazy {
        Lazy { term: term.clone(), env: self.clone() }
    }

    pub fn lazies(&self, terms: &[TermRef]) -> Vec<Lazy> {
        terms.iter().map(|term| self.lazy(term)).collect()
    }

    pub fn is_linted_file(&self) -> bool {
        self.module.is_none()
    }

    pub fn has_frames(&self) -> bool {
        self.frame.is_some()
    }

    /// Without the frames that code at `at` cannot see.
    pub fn around(&self, at: Span) -> Self {
        let frame = self.frames().find(|frame| frame.scope != at && frame.scope.contains_inclusive(at));
        Self { module: self.module.clone(), frame: frame.cloned() }
    }

    pub fn with_call(&self, function: NodeId, scope: Span, arguments: Arguments) -> Self {
        self.with(scope, Binding::Call(function, arguments))
    }

    pub fn with_type(&self, parameter: SymbolId, scope: Span, argument: Lazy) -> Self {
        self.with(scope, Binding::Type(parameter, argument))
    }

    /// As a reference to a type does it: a missing argument takes its default.
    pub fn with_types(&self, parameters: &TypeParameters, arguments: &[Lazy]) -> Self {
        parameters.list.iter().enumerate().fold(self.clone(), |env, (index, parameter)| {
            let argument = arguments.get(index).cloned().or_else(|| Some(env.lazy(parameter.default.as_ref()?)));
            env.with_type(parameter.id, parameters.scope, argument.unwrap_or_else(|| Lazy::ready(Value::Unknown)))
        })
    }

    /// As a call does it, but without inferring the arguments that are not written.
    pub fn with_call_types(&self, parameters: &TypeParameters, arguments: &[Lazy]) -> Self {
        if arguments.is_empty() && !parameters.list.is_empty() {
            return self.with_types(parameters, &vec![Lazy::ready(Value::Unknown); parameters.list.len()]);
        }
        self.with_types(parameters, arguments)
    }

    pub fn type_argument(&self, parameter: SymbolId) -> Option<&Lazy> {
        self.type_arguments().find(|(id, _)| *id == parameter).map(|(_, argument)| argument)
    }

    /// Innermost first.
    pub fn type_arguments(&self) -> impl Iterator<Item = (SymbolId, &Lazy)> {
        self.frames().filter_map(|frame| match &frame.binding {
            Binding::Type(id, argument) => Some((*id, argument)),
            _ => None,
        })
    }

    pub fn with_this(&self, scope: Span, receiver: Value) -> Self {
        self.with(scope, Binding::This(receiver))
    }

    /// What the type `this` stands for.
    pub fn this(&self) -> Option<&Value> {
        self.frames().find_map(|frame| if let Binding::This(it) = &frame.binding { Some(it) } else { None })
    }

    /// The calls being followed, innermost first.
    pub fn calls(&self) -> impl Iterator<Item = (NodeId, &Arguments)> {
        self.frames().filter_map(|frame| match &frame.binding {
            Binding::Call(function, arguments) => Some((*function, arguments)),
            _ => None,
        })
    }

    fn with(&self, scope: Span, binding: Binding) -> Self {
        let frame = Frame { scope, binding, parent: self.frame.clone() };
        Self { module: self.module.clone(), frame: Some(Arc::new(frame)) }
    }

    fn frames(&self) -> impl Iterator<Item = &Arc<Frame>> {
        std::iter::successors(self.frame.as_ref(), |frame| frame.parent.as_ref())
    }
}
