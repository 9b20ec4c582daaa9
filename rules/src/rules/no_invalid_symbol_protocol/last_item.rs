//! Finds `{ value: items[at++], done: at >= items.length }`, which is `done` one call too early.

use oxc_syntax::node::NodeId;
use symlint_infer::source::{Tree, is_branch, key_name};

use crate::rules::prelude::*;

/// A longer `next` is passed over.
const MAX_NODES: usize = 300;

/// The `done` of a result in `method` that is true for the last item of a list.
pub(super) fn early_done(method: NodeId, tree: Tree<'_>) -> Option<Span> {
    let nodes: Vec<_> = tree.inside(method).take(MAX_NODES).collect();
    let next = Next { tree, method, nodes: Some(&nodes[..]).filter(|it| it.len() < MAX_NODES)? };
    nodes.iter().filter_map(|it| it.as_object_expression()).find_map(|result| {
        let (value, done) = (next.entry(result, "value")?, next.entry(result, "done")?);
        next.is_done_at_last(value, done)?.then(|| done.span())
    })
}

struct Next<'n, 'a> {
    tree: Tree<'a>,
    method: NodeId,
    nodes: &'n [AstKind<'a>],
}

impl<'a> Next<'_, 'a> {
    /// The expression that gives a result's entry, looking through a constant of the method.
    fn entry(&self, result: &'a ObjectExpression<'a>, name: &str) -> Option<AstKind<'a>> {
        let mut entries = result.properties.iter().filter_map(ObjectPropertyKind::as_property);
        let value = &entries.find(|it| key_name(&it.key) == Some(name))?.value;
        let init = self.tree.variable(value).and_then(|it| self.tree.initialiser(it));
        Some(
            self.tree
                .inner(init.filter(|it| self.tree.span(self.method).contains_inclusive(it.span())).unwrap_or(value)),
        )
    }

    fn text(&self, code: &impl GetSpan) -> &'a str {
        self.tree.text(code.span())
    }

    fn is_done_at_last(&self, value: AstKind<'a>, done: AstKind<'a>) -> Option<bool> {
        if let AstKind::CallExpression(call) = value {
            let list = self.tree.named_member(&call.callee).filter(|it| matches!(it.name, "shift" | "pop"))?.object;
            let is_empty = match done {
                AstKind::UnaryExpression(it) => it.operator.is_not() && self.beyond_length(&it.argument, list)? == 0.0,
                AstKind::BinaryExpression(it) => {
                    holds(self.beyond_length(&it.left, list)?, it.operator, number(&it.right)?)?
                }
                _ => false,
            };
            return Some(is_empty && call.span.end <= done.span().start);
        }
        let (item, test) = (value.as_computed_member_expression()?, done.as_binary_expression()?);
        let counter = match &item.expression {
            Expression::UpdateExpression(it) => self.text(&it.argument),
            index => self.text(index),
        };
        let step = self.sole_step(counter, test.span)?;
        // Both sides are counted from the list's length, on the call that reads the last item.
        let start = -1.0 - self.advance(&item.expression, counter, step)?;
        holds(
            start + self.advance(&test.left, counter, step)?,
            test.operator,
            self.beyond_length(&test.right, &item.object)?,
        )
    }

    /// The method's one change to the counter, if that adds one whenever `test` runs.
    fn sole_step(&self, counter: &str, test: Span) -> Option<Span> {
        let mut changes = self.nodes.iter().filter_map(|kind| match kind {
            AstKind::UpdateExpression(it) if self.text(&it.argument) == counter => {
                Some((kind, it.operator == UpdateOperator::Increment))
            }
            AstKind::AssignmentExpression(it) if self.text(&it.left) == counter => {
                Some((kind, it.operator == AssignmentOperator::Addition && number(&it.right) == Some(1.0)))
            }
            _ => None,
        });
        let (step, adds_one) = changes.next()?;
        let mut apart = self.tree.ancestors(step.node_id()).take_while(|(_, child)| !child.contains_inclusive(test));
        (adds_one && changes.next().is_none() && !apart.any(|(kind, child)| is_branch(kind, child)))
            .then(|| step.span())
    }

    /// How much more an expression is than the counter was when the call began.
    fn advance(&self, expression: &Expression<'_>, counter: &str, step: Span) -> Option<f64> {
        let (expression, added) = split_constant(expression);
        let has_stepped = match expression {
            Expression::UpdateExpression(it) if it.span == step => it.prefix,
            _ if self.text(expression) == counter => step.end <= expression.span().start,
            _ => return None,
        };
        Some(added + f64::from(has_stepped))
    }

    /// The `n` of `list.length + n`.
    fn beyond_length(&self, expression: &Expression<'_>, list: &Expression<'_>) -> Option<f64> {
        let (expression, added) = split_constant(expression);
        self.tree
            .named_member(expression)
            .filter(|it| it.name == "length" && self.text(it.object) == self.text(list))
            .map(|_| added)
    }
}

fn number(expression: &Expression<'_>) -> Option<f64> {
    if let Expression::NumericLiteral(it) = expression { Some(it.value) } else { None }
}

/// The `rest` and `n` of `rest + n`.
fn split_constant<'e, 'a>(sum: &'e Expression<'a>) -> (&'e Expression<'a>, f64) {
    let Expression::BinaryExpression(it) = sum else { return (sum, 0.0) };
    match (it.operator, number(&it.right)) {
        (BinaryOperator::Addition, Some(added)) => (&it.left, added),
        (BinaryOperator::Subtraction, Some(taken)) => (&it.left, -taken),
        _ => (sum, 0.0),
    }
}

fn holds(left: f64, operator: BinaryOperator, right: f64) -> Option<bool> {
    Some(match operator {
        BinaryOperator::Equality | BinaryOperator::StrictEquality => left == right,
        BinaryOperator::GreaterEqualThan => left >= right,
        BinaryOperator::GreaterThan => left > right,
        BinaryOperator::LessEqualThan => left <= right,
        BinaryOperator::LessThan => left < right,
        _ => return None,
    })
}
