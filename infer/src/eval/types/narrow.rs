//! What is left of a union of declared types after a test.

use crate::{eval::Evaluator, model::*};

impl Evaluator<'_> {
    /// `None` where declared types have nothing to say.
    pub fn narrow_declared(&self, value: &Value, test: &Test, holds: bool, env: &Env) -> Option<Value> {
        let narrowed = match test {
            Test::Discriminant { name, other, .. } => self.discriminated(value, name, &self.eval(other, env), holds),
            Test::Predicate(callee) if self.tree.is_typescript() && value.possible_symbol().is_none() => {
                self.guarded_by_type(value, &self.eval(callee, env), holds)
            }
            Test::Opaque | Test::Listed => None,
            _ => return None,
        };
        // A test that is not understood still leaves one of the types.
        narrowed.or_else(|| value.is_declared_object().then(|| value.clone()))
    }

    /// The members whose member `name` can be `other`, or can be something else.
    fn discriminated(&self, value: &Value, name: &Name, other: &Value, holds: bool) -> Option<Value> {
        (other.key().is_some() && value.is_declared_object()).then_some(())?;
        Some(value.filter(|member| {
            let tag = self.member(member, &Key::Name(name.clone()));
            let may_match = |it: &Value| it.equals(other) || (it.key().is_none() && !it.is_nullish());
            if holds { !member.is_nullish() && tag.members().iter().any(may_match) } else { !tag.equals(other) }
        }))
    }

    /// The value once a function that is declared with `x is T` has answered `holds`, where `T` is a type of objects.
    fn guarded_by_type(&self, value: &Value, predicate: &Value, holds: bool) -> Option<Value> {
        let [signature] = &self.signatures(predicate, Invocation::Call)[..] else { return None };
        let result = signature.erased().result()?;
        let Term::Type(TypeTerm::Predicate(guarded)) = &*result.term else { return None };
        let narrowed = Some(self.remembered(&result.env.lazy(guarded))).filter(Value::is_declared_object)?;
        let is_named = |it: &Value| narrowed.members().iter().any(|named| named.is_same(it));
        // Comparing structures would cost much more, and a predicate mostly names members of the union.
        if holds { Some(narrowed) } else { Some(value.filter(|it| !is_named(it))).filter(Value::is_declared_object) }
    }
}
