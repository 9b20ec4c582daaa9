//! Follows an argument into the function that it is given to, and on through that function's own calls.

use super::as_function;
use crate::{eval::Evaluator, model::*};

impl Evaluator<'_> {
    /// Argument `index` of the calls that `call` makes to the function that it is given at `position`.
    pub fn called_back(&self, call: &Call, position: usize, index: usize, env: &Env) -> Value {
        let mut passed = vec![Value::Unknown];
        self.follow_argument(call, position, env, &mut Vec::new(), &mut |effect, env| {
            if let EffectKind::Called(call) = &effect.kind {
                passed.push(self.force(&self.arguments(call, env).get(index)));
            }
        });
        Value::union(passed)
    }

    /// `path` has the calls that led here. None is followed twice, which ends recursion.
    fn follow_argument(
        &self,
        call: &Call,
        position: usize,
        env: &Env,
        path: &mut Vec<Site>,
        visit: &mut dyn FnMut(&Effect, &Env),
    ) {
        let arguments = self.arguments(call, env);
        let callee = self.eval(&call.callee, env);
        let Some((function, scope)) = as_function(&callee).filter(|_| !path.contains(&arguments.site)) else { return };
        let (Some(node), Some(effects)) = (function.node, &function.effects) else { return };
        let Some(effects) = self.unfold(effects, scope) else { return };
        let Term::Effects(effects) = &*effects.term else { return };
        path.push(arguments.site.clone());
        let env = scope.with_call(node, function.span, arguments);
        for effect in effects.iter().filter(|it| it.parameter == position) {
            match &effect.kind {
                _ if self.eval(&effect.operand, &env).members().is_empty() => {}
                EffectKind::Passed(call, position) => {
                    self.following_call(|| self.follow_argument(call, *position, &env, path, visit));
                }
                EffectKind::Called(_) => visit(effect, &env),
            }
        }
        path.pop();
    }
}
