//! Infers type arguments, for a call and for `infer`.
//!
//! The declared type is walked beside the given one, and whatever meets a type parameter is noted as a candidate for
//! it. A candidate is evaluated only when the type argument is asked for.

use std::{cell::Cell, ops::Range, sync::Arc};

use super::relation::Answer;
use crate::{eval::Evaluator, limits::MAX_HOPS, model::*};

/// How good a source of candidates is. Only the best that has any counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    Direct,
    CallbackResult,
    /// `Partial<T>` and its like.
    Mapped,
    CallbackParameter,
    ExpectedResult,
}

/// One type argument.
#[derive(Clone)]
pub struct Inferred {
    candidates: Vec<(Priority, Lazy)>,
    bound: Option<Lazy>,
    default: Option<Lazy>,
    /// Whether the candidates are the values of arguments rather than types.
    from_values: bool,
    is_const: bool,
    /// The expression whose expected type is being asked, which must not answer for itself.
    asked: Option<Site>,
    is_collecting: bool,
    value: Option<Value>,
}

pub struct Inferring<'i, 'a> {
    evaluator: &'i Evaluator<'a>,
    parameters: &'i TypeParameters,
    outer: &'i Env,
    places: Range<usize>,
    asked: Option<&'i Site>,
    from_values: bool,
    /// Some part that was not understood may have had candidates, so no default applies.
    is_incomplete: Cell<bool>,
    /// The declared types are to be taken in this.
    pub env: Env,
}

impl<'i, 'a> Inferring<'i, 'a> {
    pub fn types(evaluator: &'i Evaluator<'a>, parameters: &'i TypeParameters, outer: &'i Env) -> Self {
        Self::new(evaluator, parameters, outer, false, None)
    }

    pub fn new(
        evaluator: &'i Evaluator<'a>,
        parameters: &'i TypeParameters,
        outer: &'i Env,
        from_values: bool,
        asked: Option<&'i Site>,
    ) -> Self {
        let mut all = evaluator.inferred.borrow_mut();
        let places = all.len()..all.len() + parameters.list.len();
        let env = bind(parameters, places.clone(), outer);
        all.extend(parameters.list.iter().map(|it| Inferred {
            candidates: Vec::new(),
            bound: it.bound.as_ref().map(|it| env.lazy(it)),
            default: it.default.as_ref().map(|it| env.lazy(it)),
            from_values,
            is_const: it.is_const,
            asked: asked.cloned(),
            is_collecting: true,
            value: None,
        }));
        Self { evaluator, parameters, outer, places, asked, from_values, is_incomplete: Cell::new(false), env }
    }

    /// A new environment, since what was remembered of the other took the type arguments for unknown.
    pub fn finish(self) -> Env {
        for inferred in &mut self.evaluator.inferred.borrow_mut()[self.places.clone()] {
            inferred.is_collecting = false;
            inferred.default.take_if(|_| self.is_incomplete.get());
        }
        bind(self.parameters, self.places, self.outer)
    }

    pub fn infer(&self, source: &Lazy, target: &Lazy) {
        self.walk(source, target, Priority::Direct, MAX_HOPS);
    }

    pub fn infer_from_expected(&self, expected: &Lazy, result: &Lazy) {
        self.walk(expected, result, Priority::ExpectedResult, MAX_HOPS);
    }

    fn place(&self, form: &Lazy) -> Option<usize> {
        match *form.term {
            Term::Type(TypeTerm::Inferred(place)) if self.places.contains(&place) => Some(place),
            _ => None,
        }
    }

    fn walk(&self, source: &Lazy, target: &Lazy, priority: Priority, depth: usize) {
        if !self.places.is_empty() && target.env.has_frames() || self.place(target).is_some() {
            self.evaluator.step(|| self.walk_form(source, &self.evaluator.written_form(target), priority, depth));
        }
    }

    fn walk_form(&self, source: &Lazy, form: &Lazy, priority: Priority, depth: usize) {
        let ev = self.evaluator;
        if let Some(place) = self.place(form) {
            return ev.inferred.borrow_mut()[place].candidates.push((priority, source.clone()));
        }
        let Some(depth) = depth.checked_sub(1) else { return self.is_incomplete.set(true) };
        let walk = |part: &TermRef, priority| self.walk(source, &form.env.lazy(part), priority, depth);
        match &*form.term {
            Term::Union(parts) => self.walk_union(source, &form.env.lazies(parts), priority, depth),
            Term::Type(TypeTerm::Intersection(parts)) => parts.iter().for_each(|it| walk(it, priority)),
            Term::Type(TypeTerm::Conditional(it)) => {
                [&it.then, &it.otherwise].into_iter().for_each(|it| walk(it, priority.max(Priority::Mapped)));
            }
            Term::Type(TypeTerm::Mapped(it)) => match &*it.keys {
                Term::Type(TypeTerm::Keyof(owner)) => walk(owner, priority.max(Priority::Mapped)),
                _ => self.walk_record(source, &form.env.lazy(&it.keys), None, priority, depth),
            },
            Term::Type(TypeTerm::Global { name, arguments, .. }) => match (&**name, &arguments[..]) {
                ("NoInfer", _) => {}
                ("Readonly" | "Awaited" | "NonNullable", [inner]) => walk(inner, priority),
                ("Partial" | "Required", [inner]) => walk(inner, priority.max(Priority::Mapped)),
                ("Pick", [_, keys]) => self.walk_record(source, &form.env.lazy(keys), None, priority, depth),
                ("Record", [keys, value]) => {
                    self.walk_record(source, &form.env.lazy(keys), Some(&form.env.lazy(value)), priority, depth);
                }
                _ => self.walk_values(source, form, priority, depth),
            },
            Term::Type(TypeTerm::Tuple(items)) => {
                if let Some(given) = ev.tuple(&ev.remembered(source)) {
                    self.walk_tuple(&given, items, &form.env, priority, depth);
                }
            }
            Term::Type(TypeTerm::Reference { arguments, .. }) if arguments.is_empty() => {}
            Term::Type(TypeTerm::Reference { .. })
            | Term::Instance { .. }
            | Term::Table(_)
            | Term::List { .. }
            | Term::Function(_) => {
                self.walk_values(source, form, priority, depth);
            }
            _ => {}
        }
    }

    /// In `T | (() => T)`, the bare `T` gets what no other member matches.
    fn walk_union(&self, source: &Lazy, parts: &[Lazy], priority: Priority, depth: usize) {
        let ev = self.evaluator;
        let (mut pending, mut bare, mut others) = (parts.to_vec(), Vec::new(), Vec::new());
        while let Some(form) = pending.pop().and_then(|it| ev.step(|| ev.written_form(&it))) {
            match &*form.term {
                Term::Union(parts) if bare.len() + others.len() < MAX_HOPS => pending.extend(form.env.lazies(parts)),
                _ if self.place(&form).is_some() => bare.push(form),
                _ => others.push(form),
            }
        }
        if bare.is_empty() {
            return others.iter().rev().for_each(|it| self.walk(source, it, priority, depth));
        }
        let unmatched = ev.remembered(source).filter(|member| {
            let member = Lazy::ready(member.clone());
            let matching = others.iter().find(|it| ev.assignable(&member, it) == Answer::Yes);
            matching.inspect(|it| self.walk(&member, it, priority, depth)).is_none()
        });
        if !unmatched.members().is_empty() {
            bare.iter().for_each(|it| self.walk(&Lazy::ready(unmatched.clone()), it, priority, depth));
        }
    }

    fn walk_record(&self, source: &Lazy, keys: &Lazy, value: Option<&Lazy>, priority: Priority, depth: usize) {
        let (ev, source) = (self.evaluator, self.evaluator.remembered(source));
        let known = if self.is_asked(&source) { return } else { self.as_type(&source) };
        let of = |term: TypeTerm| Lazy::of(Term::Type(term));
        let own_keys: TermRef = TypeTerm::Keyof(Term::known(known.clone())).into();
        self.walk(&Env::default().lazy(&own_keys), keys, priority.max(Priority::Mapped), depth);
        if let Some(value) = value.filter(|_| ev.shape(&known).is_some()) {
            self.walk(&of(TypeTerm::Indexed(Term::known(known), own_keys)), value, priority, depth);
        }
    }

    fn walk_tuple(&self, given: &Tuple, items: &[(TermRef, Arity)], env: &Env, priority: Priority, depth: usize) {
        for (at, (item, arity)) in items.iter().enumerate() {
            match given.get(at) {
                _ if *arity == Arity::Rest && at + 1 < items.len() => return,
                _ if *arity == Arity::Rest => self.walk(&Lazy::ready(given.from(at)), &env.lazy(item), priority, depth),
                Some(source) => self.walk(source, &env.lazy(item), priority, depth),
                None => {}
            }
        }
    }

    fn walk_values(&self, source: &Lazy, form: &Lazy, priority: Priority, depth: usize) {
        let ev = self.evaluator;
        let target = ev.remembered(form);
        let Some(wanted) = target.as_object() else { return };
        let sources = ev.remembered(source);
        if sources.has_unknown() {
            self.is_incomplete.set(true);
        }
        for source in sources.members().iter().map(|it| self.as_type(it)) {
            match (&wanted.body, source.as_object().map(|it| &it.body)) {
                (Body::List(list), Some(Body::List(_))) => {
                    let elements = Lazy::of(Term::Element(Term::known(source.clone())));
                    match ev.written_pair(list) {
                        Some(pair) => (0..).zip(pair).for_each(|(at, half)| {
                            self.walk(&Lazy::member(&ev.force(&elements), &Key::index(at)), &half, priority, depth);
                        }),
                        None => self.walk(&elements, &list.element, priority, depth),
                    }
                }
                (Body::Native(class, Some(wanted)), Some(Body::Native(own, Some(given)))) if class == own => {
                    self.walk(given, wanted, priority, depth);
                }
                (Body::Function(..), _) => self.walk_signatures(&source, &target, priority, depth),
                (Body::Table(table), Some(_)) => self.walk_table(&source, &target, table, priority, depth),
                _ => {}
            }
        }
    }

    fn walk_table(&self, source: &Value, target: &Value, table: &Table, priority: Priority, depth: usize) {
        let ev = self.evaluator;
        if table.kind == TableKind::Intersection {
            return table
                .bases
                .iter()
                .for_each(|it| self.walk_values(&Lazy::ready(source.clone()), it, priority, depth));
        }
        if let Some(pairs) = ev.paired_type_arguments(source, table) {
            return pairs.iter().for_each(|(given, wanted)| self.walk(given, wanted, priority, depth));
        }
        self.walk_signatures(source, target, priority, depth);
        let Some(wanted) = ev.shape(target).filter(|it| ev.items.afford(it.members.len()).is_some()) else { return };
        let given = ev.shape(source);
        let is_given = |it: &&Member| match &given {
            Some(given) => given.member(&it.key).is_some(),
            None => !it.traits.optional && !ev.member(source, &it.key).has_unknown(),
        };
        // Of a union of types, only those that the source could be have a say.
        if !wanted.open
            && given.as_ref().is_none_or(|it| !it.open)
            && !wanted.members.iter().all(|it| it.traits.optional || is_given(&it))
        {
            return;
        }
        // Declared types can be wide and recursive, and literals are as large as they are written.
        let depth = if given.as_ref().is_some_and(Shape::is_literal) { depth } else { depth.saturating_sub(2) };
        for member in wanted.members.iter().filter(is_given) {
            self.walk(&Lazy::member(source, &member.key), &member.value, priority, depth);
        }
        for index in &wanted.indexes {
            self.walk_record(
                &Lazy::ready(source.clone()),
                &Lazy::ready(Value::Unknown),
                Some(&index.value),
                priority,
                depth,
            );
        }
    }

    fn walk_signatures(&self, source: &Value, target: &Value, priority: Priority, depth: usize) {
        let ev = self.evaluator;
        for kind in Invocation::ALL {
            let Some(wanted) = ev.signatures(target, kind).pop().map(|it| it.erased()) else { continue };
            let Some(given) = ev.signatures(source, kind).pop().map(|it| it.erased()) else { continue };
            if let Some(result) = wanted.result() {
                // A callback that is being asked about has a say, though not yet an answer.
                let asked = self.is_asked(source).then(|| Lazy::ready(source.clone()));
                let returned = asked.or_else(|| given.result()).unwrap_or_else(|| {
                    let value = wanted.env.lazy(&TypeTerm::ResultOf(source.clone(), wanted.parameters.clone()).into());
                    if self.from_values { value } else { value.widened() }
                });
                self.walk(&returned, &result, priority.max(Priority::CallbackResult), depth);
            }
            let priority = priority.max(Priority::CallbackParameter);
            self.walk(&given.env.lazy(&given.parameters), &wanted.env.lazy(&wanted.parameters), priority, depth);
        }
    }

    fn as_type(&self, value: &Value) -> Value {
        let declared = value.as_object().and_then(|it| it.declared.as_ref()).filter(|_| self.from_values);
        declared
            .map(|it| self.evaluator.remembered(it))
            .filter(|it| it.as_object().is_some())
            .unwrap_or_else(|| value.clone())
    }

    fn is_asked(&self, value: &Value) -> bool {
        self.asked.is_some_and(|it| self.evaluator.encloses(value, it))
    }
}

fn bind(parameters: &TypeParameters, places: Range<usize>, outer: &Env) -> Env {
    outer.with_types(parameters, &Vec::from_iter(places.map(|it| Lazy::of(Term::Type(TypeTerm::Inferred(it))))))
}

impl Evaluator<'_> {
    pub fn is_being_inferred(&self, form: &Lazy) -> bool {
        matches!(*form.term, Term::Type(TypeTerm::Inferred(place)) if self.inferred.borrow()[place].is_collecting)
    }

    /// The one type that a type argument stands for, which can be `any`.
    pub fn sole_candidate(&self, place: usize) -> Option<Lazy> {
        match &self.inferred.borrow()[place] {
            Inferred { is_collecting: false, from_values: false, candidates, .. }
                if let [(_, only)] = &candidates[..] =>
            {
                Some(only.clone())
            }
            _ => None,
        }
    }

    pub fn inferred_type(&self, place: usize) -> Value {
        let inferred = match &mut self.inferred.borrow_mut()[place] {
            Inferred { is_collecting: true, .. } => return Value::Unknown,
            Inferred { value: Some(value), .. } => return value.clone(),
            // One that depends on itself is unknown there.
            inferred => {
                inferred.value = Some(Value::Unknown);
                inferred.clone()
            }
        };
        let value = self.choose(inferred);
        self.inferred.borrow_mut()[place].value = Some(value.clone());
        value
    }

    fn choose(&self, mut inferred: Inferred) -> Value {
        let bound =
            std::cell::LazyCell::new(|| inferred.bound.as_ref().map_or(Value::Unknown, |it| self.remembered(it)));
        inferred.candidates.sort_by_key(|(priority, _)| *priority);
        let is_asked_value = |value: &Value| inferred.asked.as_ref().is_some_and(|it| self.encloses(value, it));
        let mut is_asked =
            inferred.candidates.iter().any(|(_, it)| matches!(&*it.term, Term::Known(it) if is_asked_value(it)));
        for group in inferred.candidates.chunk_by(|(a, _), (b, _)| a == b) {
            let values = group.iter().map(|(_, it)| self.remembered(it)).filter(|value| {
                let encloses = is_asked_value(value);
                is_asked |= encloses;
                !encloses
            });
            let values = Vec::from_iter(values);
            // Of several objects `tsc` takes the one that the others fit, which is mostly the first.
            let object = values.iter().find(|it| it.members().iter().any(|it| it.as_object().is_some()));
            let value = match object {
                Some(object) if inferred.from_values => object.clone(),
                _ if values.is_empty() => continue,
                _ => Value::union(values),
            };
            if !inferred.from_values || group[0].0 >= Priority::CallbackParameter {
                if matches!(value, Value::Unknown) && is_asked {
                    break;
                }
                return value;
            }
            let keeps_literals =
                inferred.is_const || group[0].0 == Priority::Mapped || bound.members().iter().any(Value::is_primitive);
            let chosen = self.argument_type(&value, keeps_literals, inferred.is_const);
            // One literal is no measure for another, as the start of a `reduce` is none for its steps.
            let is_literal =
                |it: &Arc<Object>| it.table_kind() == Some(TableKind::Literal) && it.declared.is_none() && !it.widened;
            return if is_asked && value.as_object().is_some_and(is_literal) { Value::Unknown } else { chosen };
        }
        match &inferred.default {
            Some(default) if !is_asked && inferred.from_values => self.remembered(default),
            // The argument may have more than the bound asks for.
            _ => bound.clone().or(Value::Inexact),
        }
    }

    /// The type that `tsc` infers from an argument with this value.
    pub fn argument_type(&self, value: &Value, keeps_literals: bool, is_const: bool) -> Value {
        // Without `strictNullChecks` this is `any`.
        if value.alternatives().all(Value::is_nullish) {
            return Value::Unknown;
        }
        // Which of the declared types it is may be an estimate, but what each of them has is not.
        let value = if value.is_declared_object() { value.filter(Value::is_exact) } else { value.clone() };
        value.map(|it| match it {
            Value::Object(object) if let Some(declared) = &object.declared => self.remembered(declared),
            Value::Object(object) if object.is_type() || is_const => it.clone(),
            Value::Object(object) => {
                object.changed(|it| it.widened = it.table_kind() != Some(TableKind::Instance)).generalised()
            }
            Value::Undefined(_) => Value::UNDEFINED,
            Value::Symbol(symbol) if !keeps_literals && symbol.has_identity() => Value::Unknown,
            _ if keeps_literals => it.clone(),
            _ => it.generalised(),
        })
    }

    /// Whether the code at `site` is part of the value.
    fn encloses(&self, value: &Value, site: &Site) -> bool {
        value.members().iter().filter_map(Value::as_object).any(|object| match &object.body {
            Body::List(_) => {
                self.step(|| self.encloses(&self.element(&Value::Object(object.clone())), site)) != Some(false)
            }
            _ => object.site().is_some_and(|it| it.file == site.file && it.span.contains_inclusive(site.span)),
        })
    }
}
