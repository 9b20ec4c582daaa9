//! Whether one type is assignable to another, as `tsc` would have it. This decides conditional types and overloads.
//!
//! `fit` asks something else: whether any one value could be of both types, which is what a report must rule out.

use crate::{eval::Evaluator, limits::MAX_HOPS, model::*, standard};

/// Ordered so that the least of some answers is their conjunction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    No,
    Maybe,
    Yes,
}

impl From<bool> for Answer {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

fn all(answers: impl IntoIterator<Item = Answer>) -> Answer {
    let least = answers.into_iter().try_fold(Answer::Yes, |least, it| (it != Answer::No).then(|| least.min(it)));
    least.unwrap_or(Answer::No)
}

fn any(answers: impl IntoIterator<Item = Answer>) -> Answer {
    let most = answers.into_iter().try_fold(Answer::No, |most, it| (it != Answer::Yes).then(|| most.max(it)));
    most.unwrap_or(Answer::Yes)
}

impl Evaluator<'_> {
    pub fn assignable(&self, source: &Lazy, target: &Lazy) -> Answer {
        self.relate(source, target, MAX_HOPS / 2)
    }

    fn relate(&self, source: &Lazy, target: &Lazy, depth: usize) -> Answer {
        let target = self.written_form(target);
        if self.accepts_anything(&target) {
            return Answer::Yes;
        }
        match self.remembered(source) {
            Value::Unknown => match self.top(source) {
                Some(Top::Any) => Answer::Yes,
                Some(Top::Unknown) => Answer::No,
                _ => Answer::Maybe,
            },
            Value::Boolean(None) => {
                all([true, false].map(|it| self.relate_member(&Value::Boolean(Some(it)), &target, depth)))
            }
            source => all(source.alternatives().map(|it| self.relate_member(it, &target, depth))),
        }
    }

    fn accepts_anything(&self, form: &Lazy) -> bool {
        matches!(*form.term, Term::Type(TypeTerm::Top(Top::Any | Top::Unknown))) || self.is_being_inferred(form)
    }

    /// `source` is no union, and `form` is a written form.
    fn relate_member(&self, source: &Value, form: &Lazy, depth: usize) -> Answer {
        let part = |part: &TermRef| self.relate_member(source, &self.written_form(&form.env.lazy(part)), depth);
        let answer = self.step(|| match &*form.term {
            _ if self.accepts_anything(form) => Answer::Yes,
            Term::Union(parts) => any(parts.iter().map(part)),
            Term::Type(TypeTerm::Intersection(parts)) => all(parts.iter().map(part)),
            _ if matches!(source, Value::Unknown) => Answer::Maybe,
            // A type can have more members than a union.
            Term::Type(TypeTerm::Keyof(owner))
                if let Some(key) = source.key()
                    && let Some(shape) =
                        self.shape(&self.eval(owner, &form.env)).filter(|it| it.indexes.is_empty()) =>
            {
                if shape.member(&key).is_some() {
                    Answer::Yes
                } else if shape.open {
                    Answer::Maybe
                } else {
                    Answer::No
                }
            }
            Term::Type(TypeTerm::Top(_)) => (!source.is_primitive()).into(),
            _ => any(self.remembered(form).members().iter().map(|target| self.relate_values(source, target, depth))),
        });
        answer.unwrap_or(Answer::Maybe)
    }

    fn relate_values(&self, source: &Value, target: &Value, depth: usize) -> Answer {
        let Value::Object(wanted) = target else {
            return match target {
                _ if target.is_primitive() && source.is_primitive() => relate_primitives(source, target),
                _ if target.is_primitive() && self.is_surely_object(source) => Answer::No,
                _ => Answer::Maybe,
            };
        };
        if source.is_nullish() {
            return Answer::No;
        }
        let Some(depth) = depth.checked_sub(1) else { return Answer::Maybe };
        let given = source.as_object().map(|it| &it.body);
        match (&wanted.body, given) {
            (Body::Table(table), _) => self.relate_to_table(source, target, table, depth),
            (Body::Function(..), _) => self.relate_signatures(source, target, Invocation::Call, depth),
            (Body::Native("Function", _), _) => match self.is_function(source) {
                true => Answer::Yes,
                false => self.no_unless_open(source),
            },
            (Body::List(list), Some(Body::List(given)))
                if given.kind == list.kind || list.kind == ListKind::Iterator =>
            {
                self.relate_lists(source, target, depth)
            }
            (Body::Native(class, argument), Some(Body::Native(own, given))) if class == own => {
                given.as_ref().zip(argument.as_ref()).map_or(Answer::Yes, |(a, b)| self.relate(a, b, depth))
            }
            (Body::List(list), _) if list.kind == ListKind::Iterator => match self.shape(source) {
                Some(shape) if shape.member(&Key::well_known("iterator")).is_none() => self.no_unless_open(source),
                _ if source.is_primitive() => matches!(source, Value::String(_)).into(),
                _ => Answer::Maybe,
            },
            (Body::Native("Promise", _), _)
                if self.shape(source).is_some_and(|it| it.member(&"then".into()).is_some()) =>
            {
                Answer::Maybe
            }
            (Body::List(_) | Body::Native(..), _) => self.no_unless_open(source),
            (Body::Class(..) | Body::Namespace(..), _) => {
                self.no_unless_open(source).max(source.as_object().map_or(Answer::No, |_| Answer::Maybe))
            }
        }
    }

    /// An intersection with a part that is not understood may be a branded primitive.
    fn is_surely_object(&self, value: &Value) -> bool {
        let is_intersection = value.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Intersection));
        !is_intersection || self.no_unless_open(value) == Answer::No
    }

    fn no_unless_open(&self, source: &Value) -> Answer {
        let is_made = source.as_object().is_some_and(|it| it.table_kind() == Some(TableKind::Literal));
        if !is_made && self.shape(source).is_some_and(|it| it.open) { Answer::Maybe } else { Answer::No }
    }

    fn relate_lists(&self, source: &Value, target: &Value, depth: usize) -> Answer {
        let Some((given, wanted)) = self.tuple(source).zip(self.tuple(target)) else {
            return self.relate(&Lazy::ready(self.element(source)), &self.written_element(target), depth);
        };
        let is_too_long = wanted.rest.is_none() && (given.items.len() > wanted.items.len() || given.rest.is_some());
        if is_too_long || given.required < wanted.required {
            // A literal that has been in a variable is an array, unless it was declared a tuple.
            return if source.as_object().is_some_and(|it| it.widened) { Answer::Maybe } else { Answer::No };
        }
        let items = given.items.iter().enumerate().filter_map(|(at, it)| Some((it, wanted.get(at)?)));
        all(items.chain(given.rest.as_ref().zip(wanted.rest.as_ref())).map(|(a, b)| self.relate(a, b, depth)))
    }

    fn relate_signatures(&self, source: &Value, target: &Value, kind: Invocation, depth: usize) -> Answer {
        let Some(wanted) = self.signatures(target, kind).pop() else { return Answer::Yes };
        let Some(given) = self.signatures(source, kind).pop() else {
            return if matches!(source, Value::Builtin(_)) { Answer::Maybe } else { self.no_unless_open(source) };
        };
        // The parameters are not compared, and neither is a result that only a body gives.
        match (given.erased().result(), wanted.erased().result()) {
            (Some(given), Some(wanted)) if !self.remembered(&wanted).is_nullish() => {
                self.relate(&given, &wanted, depth)
            }
            _ => Answer::Yes,
        }
    }

    fn relate_to_table(&self, source: &Value, target: &Value, table: &Table, depth: usize) -> Answer {
        if table.kind == TableKind::Intersection {
            return all(table.bases.iter().map(|it| self.relate_member(source, &self.written_form(it), depth + 1)));
        }
        if let Some(pairs) = self.paired_type_arguments(source, table)
            && all(pairs.iter().map(|(a, b)| self.relate(a, b, depth))) == Answer::Yes
        {
            return Answer::Yes;
        }
        let Some(wanted) = self.shape(target) else { return Answer::Maybe };
        let callable = all(Invocation::ALL.map(|kind| self.relate_signatures(source, target, kind, depth)));
        let members = match self.shape(source) {
            _ if callable == Answer::No => Answer::No,
            Some(given) => self.relate_members(source, &given, &wanted, depth),
            None if wanted.members.is_empty() && wanted.indexes.is_empty() => Answer::Yes,
            None => self.relate_apparent_members(source, &wanted),
        };
        members.min(callable).min(if wanted.open { Answer::Maybe } else { Answer::Yes })
    }

    fn relate_members(&self, source: &Value, given: &Shape, wanted: &Shape, depth: usize) -> Answer {
        if self.items.afford(wanted.members.len()).is_none() {
            return Answer::Maybe;
        }
        let is_inherited = |key: &Key| {
            key.name().is_some_and(standard::is_inherited) && !key.name().is_some_and(|it| it.starts_with("__"))
        };
        let is_lacking = |key: &Key| given.member(key).map_or(!is_inherited(key), |it| it.traits.optional);
        let shares_none =
            wanted.is_weak() && !given.members.is_empty() && !wanted.keys().any(|it| given.member(it).is_some());
        if shares_none || wanted.required_keys().any(is_lacking) {
            return if given.open { Answer::Maybe } else { Answer::No };
        }
        let value_of = |key: &Key, is_optional: bool| match given.member(key) {
            Some(member) if member.traits.typed && self.top(&member.value) == Some(Top::Any) => member.value.clone(),
            _ if is_optional => Lazy::ready(self.member(source, key).filter(|it| !matches!(it, Value::Undefined(_)))),
            _ => Lazy::member(source, key),
        };
        let shared = wanted
            .members
            .iter()
            .filter(|it| !it.traits.method && !it.traits.getter && given.member(&it.key).is_some());
        let members = shared.map(|it| self.relate(&value_of(&it.key, it.traits.optional), &it.value, depth));
        let indexes =
            wanted.indexes.iter().filter(|it| !self.accepts_anything(&self.written_form(&it.value))).map(|index| {
                let covered = given.keys().filter(|it| index.covers(&it.to_value())).map(|it| value_of(it, true));
                all(covered
                    .chain(given.indexes.iter().map(|it| it.value.clone()))
                    .map(|it| self.relate(&it, &index.value, depth)))
            });
        all(members.chain(indexes))
    }

    /// Primitives, lists and functions have only the members that the standard library gives them.
    fn relate_apparent_members(&self, source: &Value, wanted: &Shape) -> Answer {
        if wanted.members.is_empty() {
            let takes_any = wanted.indexes.iter().all(|it| self.top(&it.value) == Some(Top::Any));
            return match source.is_primitive() {
                true => Answer::No,
                false if takes_any => Answer::Yes,
                false => Answer::Maybe,
            };
        }
        let Some(apparent) = self.apparent_shape(source) else {
            return if source.is_primitive() && !wanted.keys().all(super::fit::is_common_member) {
                Answer::No
            } else {
                Answer::Maybe
            };
        };
        let has = |key: &Key| apparent.member(key).is_some();
        if wanted.required_keys().all(has) && wanted.keys().any(has) {
            Answer::Maybe
        } else {
            let is_listed = !apparent.open && !apparent.index_keys().any(|it| matches!(it, Value::String(_)));
            if is_listed || !wanted.keys().all(super::fit::is_common_member) { Answer::No } else { Answer::Maybe }
        }
    }

    /// The type arguments of `source` and of `target`, if the one has the other's declaration or extends it.
    pub fn paired_type_arguments(&self, source: &Value, target: &Table) -> Option<Vec<(Lazy, Lazy)>> {
        let (table, wanted) = (source.as_object()?.table()?, target.type_arguments.as_ref()?);
        match &table.type_arguments {
            Some(given) if table.site == target.site => Some(
                wanted
                    .type_arguments()
                    .filter_map(|(id, it)| Some((given.type_argument(id)?.clone(), it.clone())))
                    .collect(),
            ),
            _ => table
                .bases
                .iter()
                .find_map(|it| self.step(|| self.paired_type_arguments(&self.remembered(it), target))?),
        }
    }
}

fn relate_primitives(source: &Value, target: &Value) -> Answer {
    match (source, target) {
        (Value::String(Some(given)), Value::String(Some(wanted))) if !given.overlaps(wanted) => Answer::No,
        (Value::String(Some(_)), Value::String(Some(wanted))) if wanted.end.is_some() => Answer::Maybe,
        (Value::String(_), Value::String(Some(_))) | (Value::Number(_), Value::Number(Some(_))) => {
            source.equals(target).into()
        }
        (Value::Boolean(given), Value::Boolean(wanted @ Some(_))) => (given == wanted).into(),
        (Value::Symbol(_), Value::Symbol(wanted)) if wanted.has_identity() => source.equals(target).into(),
        _ => (std::mem::discriminant(source) == std::mem::discriminant(target)).into(),
    }
}
