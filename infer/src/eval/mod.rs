//! Turns [`Term`]s into [`Value`]s, within a budget. What the budget does not cover is unknown.

mod annotation;
mod call;
mod env;
mod list;
mod member;
mod missing;
mod module;
mod narrow;
mod standard;
mod table;
mod types;
mod utility;

use std::{
    cell::{Cell, RefCell},
    sync::Arc,
};

use oxc_span::Span;
use rustc_hash::FxHashMap;

use self::module::Modules;
pub(crate) use self::{
    call::local_function,
    env::{Env, Lazy, identity},
    member::{Lookup, Trust},
};
use crate::{
    budget::Budget,
    lower::Lowerer,
    object::{Body, List, Object},
    project::{Batch, Project},
    term::{Term, TermRef},
    value::{Site, Value},
};

const MAX_DEPTH: u32 = 300;
const STEPS_PER_QUESTION: usize = 10_000;
const STEPS_PER_FILE: usize = 500_000;
/// What each question still gets when the file's steps are spent.
const STEPS_IN_RESERVE: usize = 100;
/// How many members and items of wide objects, types and lists may be copied or scanned.
const ITEMS_PER_FILE: usize = 1_000_000;
const ITEMS_PER_NODE: usize = 2;
/// An object that has passed through more variables is unknown.
const MAX_USAGES: usize = 32;

pub(crate) struct Evaluator<'a> {
    pub lowerer: Lowerer<'a>,
    pub project: &'a Project,
    pub batch: Option<Batch<'a>>,
    modules: Modules,
    /// By the address of a definition's term, which `lowerer` or `modules` keeps alive.
    memo: RefCell<FxHashMap<*const Term, Value>>,
    /// The lists whose elements are being worked out.
    open_lists: RefCell<Vec<*const List>>,
    depth: Cell<u32>,
    calls: Cell<u32>,
    question_steps: Cell<usize>,
    file_steps: Cell<usize>,
    pub items: Budget,
}

impl<'a> Evaluator<'a> {
    pub fn new(lowerer: Lowerer<'a>, project: &'a Project, batch: Option<Batch<'a>>) -> Self {
        let file_steps = Cell::new(STEPS_PER_FILE);
        let items = Budget::new(ITEMS_PER_FILE + ITEMS_PER_NODE * lowerer.tree.nodes.count());
        let (modules, memo, open_lists, depth, calls, question_steps) = Default::default();
        Self { lowerer, project, batch, modules, memo, open_lists, depth, calls, question_steps, file_steps, items }
    }

    /// Every recursion goes through here. `None` when the budget is spent.
    pub fn step<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let depth = self.depth.get();
        if depth == 0 {
            self.question_steps.set(self.file_steps.get().clamp(STEPS_IN_RESERVE, STEPS_PER_QUESTION));
        }
        if depth >= MAX_DEPTH || self.question_steps.get() == 0 {
            return None;
        }
        self.spend(1);
        self.depth.set(depth + 1);
        let result = work();
        self.depth.set(depth);
        Some(result)
    }

    /// A step that goes through `items` things.
    pub fn step_over<T>(&self, items: usize, work: impl FnOnce() -> T) -> Option<T> {
        self.items.afford(items).and_then(|()| self.step(work))
    }

    fn spend(&self, steps: usize) {
        self.question_steps.update(|left| left.saturating_sub(steps));
        self.file_steps.update(|left| left.saturating_sub(steps));
    }

    pub fn force(&self, lazy: &Lazy) -> Value {
        self.eval(&lazy.term, &lazy.env)
    }

    pub fn eval(&self, term: &Term, env: &Env) -> Value {
        match term {
            Term::Known(value) => value.clone(),
            _ => self.step_over(term.width(), || self.reduce(term, env)).unwrap_or(Value::Unknown),
        }
    }

    fn reduce(&self, term: &Term, env: &Env) -> Value {
        let eval = |term: &TermRef| self.eval(term, env);
        match term {
            Term::Known(value) => value.clone(),
            Term::Defined(_) => self.unfold(term, env).map_or(Value::Unknown, |lazy| self.remembered(&lazy)),
            Term::Union(terms) => {
                let union = Value::union(terms.iter().map(eval));
                self.spend(union.members().len() * terms.len() / 8);
                union
            }
            Term::Narrowed { value, test, holds } => self.narrow(eval(value), test, *holds, env),
            Term::Defaulted { value, fallback } => {
                let value = eval(value);
                let is_undefined = |it: &Value| matches!(it, Value::Undefined(_));
                if value.is_exact() && !value.members().iter().any(is_undefined) {
                    return value;
                }
                value.filter(|it| !is_undefined(it)).or(eval(fallback))
            }
            Term::Sum(left, right) => sum(eval(left), eval(right)),
            Term::Template(parts, span) => {
                Value::concatenation(&parts.iter().map(eval).collect::<Vec<_>>(), Some(self.site(env, *span)))
            }
            Term::Member(access) => self.access(&eval(&access.object), access, env),
            Term::Element(list) => self.element(&eval(list)),
            Term::CallbackArgument { list, index } => self.callback_argument(&eval(list), *index),
            Term::Awaited(promise) => self.awaited(&eval(promise)),
            Term::Call(call) => self.call(call, env),
            Term::New(call) => self.construct(&eval(&call.callee), &self.arguments(call, env)),
            Term::Table(table) => Object { frozen: table.frozen, ..self.table(table, env).into_object() }.into_value(),
            Term::List { kind, element, items, frozen } => {
                let items = items.as_ref().map(|items| env.lazies(items));
                let list = List { kind: *kind, element: env.lazy(element), items };
                Object { frozen: *frozen, ..Object::new(Body::List(Arc::new(list))) }.into_value()
            }
            Term::Function(it) => {
                Object::new(Body::Function(it.clone(), env.clone(), self.site(env, it.span))).into_value()
            }
            Term::Class(it) => {
                Object::new(Body::Class(it.clone(), env.clone(), self.site(env, it.instance.span))).into_value()
            }
            Term::Instance { class, arguments } => self.instance(&eval(class), |parameters, scope| match arguments {
                Some(arguments) => scope.with_types(parameters, &env.lazies(arguments)),
                None => scope.clone(),
            }),
            Term::Field(value) => eval(value).generalised(),
            Term::Parameter { function, index, declared } => self.parameter(*function, *index, declared.as_ref(), env),
            Term::PassedTo { callee, function, argument } => {
                let is_called = eval(callee).members().iter().any(|it| local_function(it) == Some(*function));
                if is_called { eval(argument) } else { Value::never() }
            }
            Term::Declared { value, declared } => self.declared(eval(value), &env.lazy(declared)),
            Term::Cast { value, target } => self.cast(eval(value), &env.lazy(target)),
            Term::Widened { value, cause, name } => annotation::widened(eval(value), *cause, || self.site(env, *name)),
            Term::Held { value, usage } => self.held(eval(value), env.lazy(usage)),
            Term::Usage(_) => Value::Unknown,
            Term::Import { specifier, name, span } => self.import(specifier, name.as_ref(), *span, env),
            Term::Require(specifier) => self.require(specifier, env),
            Term::Interop(module) => self.with_default(eval(module)),
            Term::Namespace(exports) => Object::new(Body::Namespace(exports.clone(), env.clone())).into_value(),
            Term::Type(term) => self.evaluate_type(term, env),
        }
    }

    /// The term that a [`Term::Defined`] stands for.
    fn unfold(&self, term: &Term, env: &Env) -> Option<Lazy> {
        let Term::Defined(definition) = term else { return None };
        let lowered = match &env.module {
            Some(module) => module.definitions.get(definition)?.clone(),
            None => self.lowerer.definition(*definition),
        };
        Some(Lazy { term: lowered.term, env: env.around(lowered.at) })
    }

    /// Evaluates a definition once. While that is under way it is unknown, which ends cycles.
    fn remembered(&self, definition: &Lazy) -> Value {
        if definition.env.has_frames() || matches!(*definition.term, Term::Known(_)) {
            return self.force(definition);
        }
        let address = Arc::as_ptr(&definition.term);
        if let Some(value) = self.memo.borrow().get(&address) {
            return value.clone();
        }
        self.memo.borrow_mut().insert(address, Value::Unknown);
        let value = self.force(definition);
        // Keeping only the objects that the file's steps paid for bounds the memory.
        if self.file_steps.get() == 0 && value.members().iter().any(|it| it.as_object().is_some()) {
            self.memo.borrow_mut().remove(&address);
        } else {
            self.memo.borrow_mut().insert(address, value.clone());
        }
        value
    }

    fn held(&self, value: Value, usage: Lazy) -> Value {
        // Declared types hold whatever is done to the object.
        let is_affected = |it: &Value| it.as_object().is_some_and(|it| !it.is_type());
        if !value.members().iter().any(is_affected) {
            return value;
        }
        let usage = self.unfold(&usage.term, &usage.env).unwrap_or(usage);
        value.map(|member| match (member, &*usage.term) {
            (Value::Object(object), _) if object.usages.len() >= MAX_USAGES => Value::Unknown,
            (Value::Object(object), Term::Usage(record)) if is_affected(member) => object.used(record, &usage.env),
            _ => member.clone(),
        })
    }

    fn site(&self, env: &Env, span: Span) -> Site {
        Site { file: env.module.as_ref().map_or(&self.lowerer.path, |module| &module.path).clone(), span }
    }
}

fn sum(left: Value, right: Value) -> Value {
    let is_string = |it: &Value| !it.has_unknown() && it.always(|it| matches!(it, Value::String(_)));
    match (&left, &right) {
        (Value::Number(a), Value::Number(b)) => Value::Number(a.zip(*b).map(|(a, b)| a + b)),
        _ if is_string(&left) || is_string(&right) => Value::concatenation(&[left, right], None),
        _ => Value::Unknown,
    }
}
