//! The arguments that a called function uses without a guard.

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;
use symlint_infer::{Destination, source::Tree};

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
    if arguments.is_empty() || !may_be_imported(callee, cx.tree) {
        return;
    }
    for argument in arguments.iter().map_while(Argument::as_expression).filter(|it| is_followed(it, cx.tree)) {
        for to in cx.infer.destinations(argument.node_id()) {
            if !cx.is_meant_to_throw(argument.node_id()) {
                found(Passed { node: argument.node_id(), callee: callee.span(), to });
            }
        }
    }
}

/// An import, a base's constructor, or a method of an import or of an instance that the file makes or keeps in a
/// field. The file's own functions see what it passes them, and to try every other call would double the time of a run.
fn may_be_imported(callee: &Expression<'_>, tree: Tree<'_>) -> bool {
    let is_import = |it: &Expression<'_>| tree.variable(it).is_some_and(|it| tree.module_of(it).is_some());
    let Some(method) = tree.named_member(callee) else { return callee.is_super() || is_import(callee) };
    let receiver = tree.variable(method.object).and_then(|it| tree.initialiser(it)).unwrap_or(method.object);
    match tree.inner(receiver) {
        AstKind::NewExpression(it) => tree.builtin(&it.callee).is_none(),
        _ => {
            is_import(method.object)
                || tree
                    .named_member(receiver)
                    .is_some_and(|it| is_import(it.object) || matches!(it.object, Expression::ThisExpression(_)))
        }
    }
}

/// A name, a literal that holds other values, an entry of a top-level table, or what a standard function gives.
fn is_followed(argument: &Expression<'_>, tree: Tree<'_>) -> bool {
    match tree.inner(argument) {
        AstKind::IdentifierReference(_) | AstKind::ArrayExpression(_) | AstKind::ObjectExpression(_) => true,
        AstKind::CallExpression(it) => tree.builtin(&it.callee).is_some(),
        AstKind::StaticMemberExpression(it) => {
            it.object.is_identifier_reference() && tree.variable(&it.object).is_none_or(|it| tree.is_top_level(it))
        }
        _ => false,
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
