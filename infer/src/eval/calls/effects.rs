//! Follows an argument into the function that it is given to, and on through that function's own calls.

use oxc_syntax::node::NodeId;

use super::as_function;
use crate::{eval::Evaluator, model::*};

/// An effect, the environment of the call that is being followed, and the one that its function was made in. The
/// answer says whether to follow the effect further.
type Visit<'v> = dyn FnMut(&Effect, &Env, &Env) -> bool + 'v;

impl Evaluator<'_> {
    /// Argument `index` of the calls that `call` makes to the function that it is given at `position`.
    pub fn called_back(&self, call: &Call, position: usize, index: usize, env: &Env) -> Value {
        let mut passed = vec![Value::Unknown];
        self.follow_argument(call, position, env, &mut Vec::new(), &mut |effect, env, _| {
            if let EffectKind::Called(call) = &effect.kind {
                passed.extend(call.arguments.get(index).map(|it| self.eval(it, env)));
            }
            true
        });
        Value::union(passed)
    }

    /// Where the function that is given `argument` uses it without a guard. Only symbols, lists of them and plain
    /// objects are followed, and not to a place where they can be seen without this call.
    pub fn destinations(&self, argument: NodeId) -> Vec<Destination> {
        let mut found = Vec::new();
        let given = self.value_at(argument).filter(|it| self.is_followed(it));
        let call = given.members().first().and_then(|_| self.tree.passed_to(argument));
        let Some((call, position)) = call else { return found };
        let is_given = |it: &Value| {
            self.is_followed(it)
                && (it.as_symbol().is_some()
                    || it.is_array()
                    || given.members().iter().any(|given| given.site() == it.site()))
        };
        let call = self.lowerer.invoked(&call, |_| true);
        self.follow_argument(&call, position, &Env::default(), &mut Vec::new(), &mut |effect, env, scope| {
            if matches!(effect.kind, EffectKind::Called(_) | EffectKind::Passed { is_guarded: true, .. }) {
                return false;
            }
            let value = self.eval(&effect.operand, env);
            if !value.members().iter().any(is_given) || self.eval(&effect.operand, scope).members().iter().any(is_given)
            {
                return false;
            }
            let how = match &effect.kind {
                EffectKind::Coerced(coercion, subject) => self
                    .target(*coercion, || subject.as_ref().map_or(Value::Unknown, |it| self.eval(it, env)))
                    .map(Use::Converted),
                EffectKind::Used(how) => Some(*how),
                _ => None,
            };
            found.extend(how.map(|how| Destination { how, value, site: self.site(env, effect.span) }));
            true
        });
        found
    }

    fn is_followed(&self, value: &Value) -> bool {
        // A caller that merely allows for a symbol may have its reasons why none gets to this call.
        let is_symbol =
            |it: &Value| it.as_symbol().is_some_and(|it| it.kind != SymbolKind::Any(SymbolSource::TypeofTest));
        match value.as_object() {
            Some(_) if value.is_array() => self.element(value).members().iter().any(is_symbol),
            Some(object) => object.table_kind() == Some(TableKind::Literal),
            None => is_symbol(value),
        }
    }

    /// What a coercion converts to, if it is one at all.
    pub fn target(&self, coercion: Coercion, subject: impl FnOnce() -> Value) -> Option<Target> {
        match coercion {
            Coercion::To(target) => Some(target),
            Coercion::Posted => {
                let is_in_sight = |it: &Object| matches!(&it.body, Body::Function(it, ..) if it.returns.is_some());
                subject().as_object().is_none_or(|it| !is_in_sight(it)).then_some(Target::Clone)
            }
            Coercion::Argument(converters, index) => {
                let receiver = subject();
                let class = |it: &Value| match it {
                    Value::String(_) => Some("String"),
                    _ if it.is_array() => Some("Array"),
                    _ => it.as_object()?.native_class(),
                };
                converters
                    .iter()
                    .find(|it| receiver.always(|value| class(value) == Some(it.owner)))?
                    .targets
                    .get(index)
                    .copied()
            }
        }
    }

    /// `path` has the calls that led here. None is followed twice, which ends recursion.
    fn follow_argument(
        &self,
        call: &Call,
        position: usize,
        env: &Env,
        path: &mut Vec<Site>,
        visit: &mut Visit<'_>,
    ) -> Option<()> {
        let callee = self.body_of(&self.eval(&call.callee, env))?;
        let (function, scope) = as_function(&callee)?;
        let (node, effects) = (function.node?, self.unfold(function.effects.as_ref()?, scope)?);
        let Term::Effects(effects) = &*effects.term else { return None };
        let arguments = Some(self.arguments(call, env)).filter(|it| !path.contains(&it.site))?;
        path.push(arguments.site.clone());
        let env = scope.with_call(node, function.span, arguments);
        self.step_over(effects.len(), || {
            for effect in effects.iter().filter(|it| it.parameter == position) {
                if visit(effect, &env, scope)
                    && let EffectKind::Passed { call, position, .. } = &effect.kind
                {
                    self.following_call(|| self.follow_argument(call, *position, &env, path, visit));
                }
            }
        });
        path.pop().map(drop)
    }

    /// The one function that calling `callee` is known to run.
    fn body_of(&self, callee: &Value) -> Option<Value> {
        let callee = callee.filter(|it| it.as_object().is_some());
        match &callee.as_object()?.body {
            Body::Class(class, env, _) if class.constructors.is_empty() => {
                self.step(|| self.body_of(&self.eval(&class.base.as_ref()?.0, env)))?
            }
            Body::Class(class, env, _) => Some(self.eval(class.constructor.as_ref()?, env)),
            _ => Some(callee),
        }
    }
}
