//! `A extends B ? C : D`. A test that cannot be decided leaves the type unknown.

use super::{generics::Inferring, relation::Answer};
use crate::{eval::Evaluator, model::*};

impl Evaluator<'_> {
    pub fn conditional(&self, it: &Conditional, env: &Env) -> Value {
        if self.top(&env.lazy(&it.check)) == Some(Top::Any) {
            return Value::Unknown;
        }
        let decide = |env: &Env| self.branch(it, env).map_or(Value::Unknown, |it| self.force(&it));
        match self.distributed(it, env) {
            Some(cases) => Value::union(cases.iter().map(|env| env.as_ref().map_or(Value::Inexact, decide))),
            None => decide(env),
        }
    }

    /// The branch that the type is, unless it has one for each member of a union.
    pub fn sole_branch(&self, it: &Conditional, env: &Env) -> Option<Lazy> {
        self.distributed(it, env).is_none().then(|| self.branch(it, env))?
    }

    /// A type parameter is tested member by member. An estimate has `None` among them.
    fn distributed(&self, it: &Conditional, env: &Env) -> Option<Vec<Option<Env>>> {
        let Term::Type(TypeTerm::Parameter { id, .. }) = *it.check else { return None };
        let members = match self.eval(&it.check, env) {
            Value::Boolean(None) => [true, false].map(|it| Value::Boolean(Some(it))).into(),
            Value::Union(members) => members,
            _ => return None,
        };
        let bind = |member: &Value| match member {
            Value::Inexact => None,
            _ => Some(env.with_type(id, it.inferred.scope, Lazy::ready(member.clone()))),
        };
        Some(members.iter().map(bind).collect())
    }

    fn branch(&self, it: &Conditional, env: &Env) -> Option<Lazy> {
        let check = env.lazy(&it.check);
        let inferring = Inferring::types(self, &it.inferred, env);
        let pattern = inferring.env.lazy(&it.pattern);
        let mut answer = self.assignable(&check, &pattern);
        if answer == Answer::Yes {
            inferring.infer(&check, &pattern);
        }
        let bound = inferring.finish();
        for parameter in &it.inferred.list {
            if answer == Answer::Yes
                && let Some((argument, limit)) = bound.type_argument(parameter.id).zip(parameter.bound.as_ref())
            {
                answer = answer.min(self.assignable(argument, &bound.lazy(limit)));
            }
        }
        match answer {
            Answer::Yes => Some(bound.lazy(&it.then)),
            Answer::No => Some(env.lazy(&it.otherwise)),
            Answer::Maybe => None,
        }
    }
}
