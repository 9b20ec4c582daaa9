//! The arguments that a called function uses without a guard.

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;
use symlint_infer::Destination;

use crate::{
    RuleMeta,
    context::{Context, Draft},
};

pub(crate) struct Passed {
    pub node: NodeId,
    callee: Span,
    pub to: Destination,
}

/// Calls `found` for each place that an argument of `node` gets to.
#[inline]
pub(crate) fn find<'a>(node: AstKind<'a>, cx: &Context<'a>, found: &mut dyn FnMut(Passed)) {
    let (callee, arguments) = match node {
        AstKind::CallExpression(it) => (&it.callee, &it.arguments),
        AstKind::NewExpression(it) => (&it.callee, &it.arguments),
        _ => return,
    };
    let given = arguments.iter().map_while(Argument::as_expression);
    for argument in given.filter(|it| !it.is_literal() && !it.is_function()) {
        for to in cx.infer.destinations(argument.node_id()) {
            if !cx.is_meant_to_throw(argument.node_id()) {
                found(Passed { node: argument.node_id(), callee: callee.span(), to });
            }
        }
    }
}

impl Passed {
    pub fn callee(&self, cx: &Context<'_>) -> String {
        cx.quote(self.callee)
    }

    /// Reports at the call, where the file that imports the callee can see it. `effect` says what happens inside.
    pub fn report<'c, 'a>(
        &self,
        rule: &'static RuleMeta,
        message: String,
        effect: impl Into<String>,
        cx: &'c Context<'a>,
    ) -> Draft<'c, 'a> {
        cx.report(rule, message, cx.tree.span(self.node), format!("is passed to {}", self.callee(cx)))
            .cause(Some(&self.to.site), effect)
    }
}
