//! What a key is when the callers that choose it are all in the file.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    eval::Evaluator,
    limits::MAX_WIDTH,
    model::*,
    source::{Callable, argument, key_name},
};

/// The arguments of a call, and how many of them come before the function's own.
type Passing<'a> = (&'a [Argument<'a>], usize);

impl<'a> Evaluator<'a> {
    /// The keys that an expression is known to be in practice. A cast says only that the author has reasons.
    pub fn chosen_key(&self, key: &Expression<'_>) -> Value {
        let is_cast = |it: &Expression<'_>| match it {
            Expression::TSAsExpression(it) => !it.type_annotation.is_const_type_reference(),
            _ => matches!(it, Expression::TSTypeAssertion(_)),
        };
        let (value, variable) = (self.value(key), self.tree.variable(key));
        let is_asserted = is_cast(key) || variable.and_then(|it| self.tree.initialiser(it)).is_some_and(is_cast);
        if is_asserted && value.as_symbol().is_none() {
            return Value::Unknown;
        }
        let Some(passed) = variable.and_then(|it| self.step(|| self.passed_in_sight(it))?) else { return value };
        // A test in the function may have ruled some out.
        let allows = |it: &Value, passed: &Value| {
            it.equals(passed) || (it.key().is_none() && it.type_name() == passed.type_name())
        };
        passed.filter(|passed| passed.is_primitive() && value.members().iter().any(|it| allows(it, passed)))
    }

    fn passed_in_sight(&self, variable: SymbolId) -> Option<Value> {
        let tree = self.tree;
        let parameter = tree.declaration(variable).as_formal_parameter();
        let parameter = parameter.filter(|it| it.pattern.is_binding_identifier() && !tree.is_reassigned(variable))?;
        let function = tree.owner(parameter.node_id());
        let mut parameters = Callable::of(tree.kind(function))?.parameters.items.iter().take(MAX_WIDTH);
        let index = parameters.position(|it| it.span == parameter.span)?;
        let calls = self.calls_in_sight(function).filter(|it| !it.is_empty())?;
        self.items.afford(calls.len())?;
        let passed = calls.into_iter().map(|(arguments, skipped)| {
            argument(arguments, index + skipped)
                .or(parameter.initializer.as_deref())
                .map_or(Value::Unknown, |it| self.chosen_key(it))
        });
        Some(Value::union(passed))
    }

    fn calls_in_sight(&self, function: NodeId) -> Option<Vec<Passing<'a>>> {
        let tree = self.tree;
        // const edit = remember((field) => …, [])
        let held = match tree.consumer(function) {
            (AstKind::CallExpression(it), span) if it.callee.span() != span => it.node_id(),
            _ => function,
        };
        let name = match (tree.kind(function), tree.consumer(held).0) {
            (AstKind::Function(it), _) if it.is_declaration() => it.id.as_ref()?,
            (_, AstKind::VariableDeclarator(it)) => it.id.get_binding_identifier()?,
            (
                _,
                AstKind::MethodDefinition(MethodDefinition { key, .. })
                | AstKind::PropertyDefinition(PropertyDefinition { key, .. }),
            ) => {
                let calls = self.lowerer.index.method_calls(key_name(key)?);
                return Some(calls.iter().take(MAX_WIDTH).map(|it| (&it.arguments[..], 0)).collect());
            }
            _ => return None,
        };
        let variable = tree.declared(name);

        // The callers in a component's template are as near, though they cannot be read.
        if tree.is_visible_to_template(variable) {
            return Some(vec![(&[], 0)]);
        }
        // A list of dependencies only compares it.
        let is_listed = |it: NodeId| {
            let list = tree.consumer(it).0;
            matches!((list, tree.parent(list.node_id())), (AstKind::ArrayExpression(_), AstKind::CallExpression(_)))
        };
        let uses = tree.references(variable).take(MAX_WIDTH).filter(|&it| !is_listed(it));
        let calls = uses.map(|it| match tree.consumer(it).0 {
            AstKind::StaticMemberExpression(member) if matches!(member.property.name.as_str(), "bind" | "call") => {
                Some((&tree.call_of(member.node_id())?.arguments[..], 1))
            }
            _ => Some((&tree.call_of(it)?.arguments[..], 0)),
        });
        calls.collect::<Option<_>>().filter(|_| !tree.is_public(variable))
    }
}
