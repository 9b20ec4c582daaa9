//! Tuple types, which also describe a function's parameters.

use crate::{eval::Evaluator, model::*};

impl Evaluator<'_> {
    pub fn tuple_type(&self, items: &[(TermRef, Arity)], env: &Env) -> Value {
        let mut tuple = Tuple::default();
        for (item, arity) in items {
            let item = env.lazy(item);
            let more = match arity {
                Arity::Rest if self.top(&item).is_some() || self.is_being_inferred(&self.written_form(&item)) => {
                    Tuple::repeating(item)
                }
                Arity::Rest => {
                    self.tuple(&self.remembered(&item)).unwrap_or_else(|| Tuple::repeating(Lazy::ready(Value::Unknown)))
                }
                _ => Tuple { items: vec![item], required: usize::from(*arity == Arity::Required), rest: None },
            };
            // What follows a rest has no fixed place.
            if tuple.rest.is_some() || self.items.afford(more.items.len()).is_none() {
                tuple.rest = Some(Lazy::ready(Value::Unknown));
                break;
            }
            if more.required > 0 {
                tuple.required = tuple.items.len() + more.required;
            }
            tuple.items.extend(more.items);
            tuple.rest = more.rest;
        }
        tuple.from(0)
    }

    /// An array as a tuple, even if that is only a rest.
    pub fn tuple(&self, array: &Value) -> Option<Tuple> {
        let object = array.as_object().filter(|it| it.is_array())?;
        Some(match (&object.body, self.fixed_items(object)) {
            (Body::List(list), _) if let Some(tuple) = &list.variadic => tuple.clone(),
            (_, Some(items)) => Tuple { items: items.to_vec(), required: items.len(), rest: None },
            _ => Tuple::repeating(self.written_element(array)),
        })
    }

    /// The type of a list's items, unevaluated where that says the same.
    pub fn written_element(&self, list: &Value) -> Lazy {
        match list.as_object() {
            Some(object)
                if let Body::List(list) = &object.body
                    && object.usages.is_empty()
                    && !object.widened =>
            {
                list.element.clone()
            }
            _ => Lazy::of(Term::Element(Term::known(list.clone()))),
        }
    }

    /// The key and value types of a `Map`.
    pub fn written_pair(&self, list: &List) -> Option<Vec<Lazy>> {
        (list.kind == ListKind::Map).then(|| self.tuple(&self.force(&list.element)))?.map(|it| it.items)
    }
}
