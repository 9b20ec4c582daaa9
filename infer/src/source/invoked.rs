//! Calls, with `call` and `apply` seen through.

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;

use super::{Receiver, Tree};
use crate::limits::MAX_WIDTH;

/// `callee(…)`, `new callee(…)`, `callee.call(receiver, …)` or `callee.apply(receiver, […])`.
pub(crate) struct Invoked<'a> {
    pub callee: NodeId,
    /// Up to the first spread.
    pub arguments: Vec<&'a Expression<'a>>,
    pub has_spread: bool,
    pub span: Span,
}

impl<'a> Invoked<'a> {
    fn new(callee: NodeId, given: impl ExactSizeIterator<Item = Option<&'a Expression<'a>>>, span: Span) -> Self {
        let count = given.len();
        let arguments: Vec<_> = given.take(MAX_WIDTH).map_while(|it| it).collect();
        Self { callee, has_spread: arguments.len() < count, arguments, span }
    }
}

impl<'a> Tree<'a> {
    /// The call that runs the function at `callee`.
    pub(crate) fn invoked(&self, callee: NodeId) -> Option<Invoked<'a>> {
        let with = |arguments: &'a [Argument<'a>], span| {
            Some(Invoked::new(callee, arguments.iter().map(Argument::as_expression), span))
        };
        match self.consumer(callee) {
            (AstKind::CallExpression(it), _) if it.callee.is_super() && it.callee.node_id() == callee => {
                let Receiver::Instance(class) = Receiver::of(*self, callee) else { return None };
                Some(Invoked { callee: class.heritage.as_ref()?.expression.node_id(), ..with(&it.arguments, it.span)? })
            }
            (AstKind::CallExpression(it), span) if it.callee.span() == span => with(&it.arguments, it.span),
            (AstKind::NewExpression(it), span) if it.callee.span() == span => with(&it.arguments, it.span),
            (AstKind::StaticMemberExpression(member), _)
                if matches!(member.property.name.as_str(), "call" | "apply") =>
            {
                let call = self.call_of(member.node_id())?;
                match (member.property.name.as_str(), &call.arguments[..]) {
                    ("call", [receiver, rest @ ..]) if !receiver.is_spread() => with(rest, call.span),
                    ("apply", [_, Argument::ArrayExpression(list)]) => Some(Invoked::new(
                        callee,
                        list.elements.iter().map(ArrayExpressionElement::as_expression),
                        call.span,
                    )),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// The call that takes `argument`, and at which position.
    pub(crate) fn passed_to(&self, argument: NodeId) -> Option<(Invoked<'a>, usize)> {
        let (consumer, span) = self.consumer(argument);
        let callee = match consumer {
            AstKind::CallExpression(it) => &it.callee,
            AstKind::NewExpression(it) => &it.callee,
            AstKind::ArrayExpression(it) => &self.parent(it.node_id()).as_call_expression()?.callee,
            _ => return None,
        };
        let indirect = self.named_member(callee).filter(|it| matches!(it.name, "call" | "apply"));
        let call = self.invoked(indirect.map_or(callee, |it| it.object).node_id())?;
        let position = call.arguments.iter().position(|it| it.span() == span)?;
        Some((call, position))
    }
}
