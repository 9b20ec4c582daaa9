//! Finds the functions that a Proxy calls with a key.

use oxc_ast::AstKind;
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashSet;

use super::{Evaluator, local_function};
use crate::{
    model::*,
    source::{argument, key_name},
    standard::TRAPS,
};

impl<'a> Evaluator<'a> {
    pub fn find_traps(&self) -> FxHashSet<NodeId> {
        let mut traps = FxHashSet::default();
        for handler in self.tree.kinds().filter_map(|it| self.proxy_handler(it)) {
            for name in TRAPS {
                traps.extend(self.member(&handler, &name.into()).members().iter().filter_map(local_function));
            }
        }
        traps
    }

    fn proxy_handler(&self, kind: AstKind<'a>) -> Option<Value> {
        let tree = self.tree;
        let names_handler = |span| tree.text(span).contains("ProxyHandler");
        let (callee, arguments) = match kind {
            AstKind::NewExpression(it) => (&it.callee, &it.arguments),
            AstKind::CallExpression(it) => (&it.callee, &it.arguments),
            AstKind::Class(it) if it.implements.iter().any(|it| names_handler(it.span)) => {
                return Some(self.evaluate(&Term::Defined(Definition::This(it.node_id()))));
            }
            AstKind::ObjectExpression(it) => {
                it.properties.iter().filter_map(|it| key_name(&it.as_property()?.key)).find(|it| TRAPS.contains(it))?;
                let annotation = self.lowerer.written_type(it.node_id())?;
                return names_handler(annotation).then(|| self.value_at(it.node_id()));
            }
            _ => return None,
        };
        let handler =
            argument(arguments, 1).filter(|_| matches!(tree.builtin(callee), Some("Proxy" | "Proxy.revocable")))?;
        // An annotation would hide the functions behind their types.
        let init = tree.variable(handler).and_then(|variable| tree.initialiser(variable));
        let literal =
            init.map(|init| tree.inner(init)).filter(|it| it.as_object_expression().is_some() && it.span().size() > 2);
        Some(
            self.value_at(tree.inner(handler).node_id())
                .or(literal.map_or(Value::Inexact, |it| self.value_at(it.node_id()))),
        )
    }
}
