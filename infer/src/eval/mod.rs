//! Turns [`Term`]s into [`Value`]s, within a budget. What the budget does not cover is unknown.

mod calls;
mod expected;
mod globals;
mod jsx;
mod modules;
mod shape;
mod traps;
mod types;
mod values;

use std::{
    cell::{Cell, RefCell},
    collections::hash_map::Entry,
    sync::Arc,
};

use oxc_ast::ast::{Expression, PropertyKey};
use oxc_span::Span;
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashMap;

pub use self::types::fit::Misfit;
pub(crate) use self::{
    calls::local_function,
    values::member::{Lookup, Trust},
};
use self::{modules::Modules, types::generics::Inferred, values::annotation};
use crate::{
    limits::{self, Budget, MAX_DEPTH, MAX_WIDTH, STEPS_IN_RESERVE, STEPS_PER_QUESTION},
    lower::Lowerer,
    model::*,
    modules::Project,
    source::{Tree, key_name},
};

type Memo<K, V> = RefCell<FxHashMap<K, V>>;

pub(crate) struct Evaluator<'a> {
    pub lowerer: Lowerer<'a>,
    pub project: &'a Project,
    pub tree: Tree<'a>,
    modules: Modules,
    /// By [`Lazy::address`], each with what keeps that address taken.
    memo: Memo<(*const Term, usize), (Lazy, Value)>,
    inferred: RefCell<Vec<Inferred>>,
    /// The written forms of types, in the same way.
    forms: Memo<(*const Term, usize), (Lazy, Lazy)>,
    /// The listings of intersections, which hold their table and so cannot be kept in it.
    listings: Memo<*const Table, (Arc<Table>, Arc<Listing>)>,
    /// The lists whose elements are being worked out.
    open_lists: RefCell<Vec<*const List>>,
    depth: Cell<usize>,
    calls: Cell<usize>,
    question_steps: Cell<usize>,
    file_steps: Cell<usize>,
    pub items: Budget,
}

impl<'a> Evaluator<'a> {
    pub fn new(lowerer: Lowerer<'a>, project: &'a Project) -> Self {
        let tree = lowerer.tree;
        let file_steps = Cell::new(limits::work_per_file(tree.nodes.len()));
        let items = Budget::for_file(tree.nodes.len());
        let (modules, memo, inferred, forms, listings, open_lists, depth, calls, question_steps) = Default::default();
        Self {
            lowerer,
            project,
            tree,
            modules,
            memo,
            inferred,
            forms,
            listings,
            open_lists,
            depth,
            calls,
            question_steps,
            file_steps,
            items,
        }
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

    fn has_steps_left(&self) -> bool {
        self.question_steps.get() > 0 && self.file_steps.get() > 0
    }

    fn spend(&self, steps: usize) {
        self.question_steps.update(|left| left.saturating_sub(steps));
        self.file_steps.update(|left| left.saturating_sub(steps));
    }

    /// A term of the linted file.
    pub fn evaluate(&self, term: &Term) -> Value {
        self.eval(term, &Env::default())
    }

    pub fn value(&self, expression: &Expression<'_>) -> Value {
        self.value_at(expression.node_id())
    }

    pub fn value_at(&self, node: NodeId) -> Value {
        self.evaluate(&self.lowerer.once_if_long(self.tree.span(node), Some(node), || self.lowerer.node(node)))
    }

    /// The key of a member of an object, a class or a pattern.
    pub fn property_key(&self, key: &PropertyKey<'_>) -> Value {
        match (key_name(key), key.as_expression()) {
            (_, Some(expression)) => self.value(expression),
            (Some(name), None) if !key.is_private_identifier() => Key::from(name).to_value(),
            _ => Value::Unknown,
        }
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
            Term::Narrowed { value, test, holds } => {
                let value = eval(value);
                self.narrow_declared(&value, test, *holds, env).unwrap_or_else(|| self.narrow(value, test, *holds, env))
            }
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
            Term::CalledBack { call, position, index } => self.called_back(call, *position, *index, env),
            Term::Awaited(promise) => self.awaited(&eval(promise)),
            Term::Call(call) => self.call(call, env),
            Term::New(call) => self.new_instance(&eval(&call.callee), &self.arguments(call, env)),
            Term::Table(table) => Object { frozen: table.frozen, ..self.table(table, env).into_object() }.into_value(),
            Term::List { kind, element, items, frozen } => {
                let items = items.as_ref().map(|items| env.lazies(items));
                let list = List { kind: *kind, element: env.lazy(element), items, variadic: None };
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
            Term::Usage(_) | Term::Effects(_) => Value::Unknown,
            Term::Import { specifier, name, span } => self.import(specifier, name.as_ref(), *span, env),
            Term::Require(specifier) => self.require(specifier, env),
            Term::Global(name) => self.global_value(name),
            Term::Part { index, name } => {
                self.part(*index, name, VALUES, env).map_or(Value::Unknown, |it| self.force(&it))
            }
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

    /// Evaluates a term once in each scope. While that is under way it is unknown, which ends cycles.
    fn remembered(&self, lazy: &Lazy) -> Value {
        if matches!(*lazy.term, Term::Known(_) | Term::Type(TypeTerm::Inferred(_))) {
            return self.force(lazy);
        }
        let address = lazy.address();
        if let Some((_, value)) = self.memo.borrow().get(&address) {
            return value.clone();
        }
        self.memo.borrow_mut().insert(address, (lazy.clone(), Value::Unknown));
        let value = self.force(lazy);
        // Keeping only the objects that the file's steps paid for bounds the memory.
        let is_unpaid = self.file_steps.get() == 0
            && (lazy.env.has_frames() || value.members().iter().any(|it| it.as_object().is_some()));
        match self.memo.borrow_mut().entry(address) {
            Entry::Occupied(it) if is_unpaid => _ = it.remove(),
            entry => _ = entry.and_modify(|(_, known)| *known = value.clone()),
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
            (Value::Object(object), _) if object.usages.len() >= MAX_WIDTH => Value::Unknown,
            (Value::Object(object), Term::Usage(record)) if is_affected(member) => object.used(record, &usage.env),
            _ => member.clone(),
        })
    }

    fn site(&self, env: &Env, span: Span) -> Site {
        match &env.module {
            Some(module) => Site { file: module.path.clone(), span: span.move_right(module.offset) },
            None => self.lowerer.site(span),
        }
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
