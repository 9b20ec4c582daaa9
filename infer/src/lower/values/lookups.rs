//! Lookups that say nothing about their key, because the table can hold any key.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    limits::MAX_WIDTH,
    lower::Lowerer,
    source::{Callable, argument},
};

impl<'a> Lowerer<'a> {
    /// Whether `read` is the key of a lookup in a Proxy's target, or in a table that is written with `variable`.
    pub fn is_open_lookup(&self, read: NodeId, variable: SymbolId) -> bool {
        let tree = self.tree;
        let Some(table) = self.table_of(read, &["get", "has"]) else { return false };
        let writes_it = |other: NodeId| {
            let is_write = match tree.consumer(other).0 {
                AstKind::ComputedMemberExpression(it) => tree.is_assigned(it.node_id()),
                _ => true,
            };
            is_write
                && self
                    .table_of(other, &["set", "add"])
                    .is_some_and(|it| tree.text(it.span()) == tree.text(table.span()))
        };
        let others = tree.references(variable).take(MAX_WIDTH);
        self.is_open_target(table) == Some(true)
            || (self.visits.afford(tree.mentions(variable).len().min(MAX_WIDTH)).is_some()
                && others.into_iter().any(writes_it))
    }

    /// The `table` of `table[key]`, `table.method(key)` or `Reflect.method(table, key)`.
    fn table_of(&self, key: NodeId, methods: &[&str]) -> Option<&'a Expression<'a>> {
        match self.tree.consumer(key) {
            (AstKind::ComputedMemberExpression(it), span) if it.expression.span() == span => Some(&it.object),
            (AstKind::CallExpression(it), span) => {
                let method = self.tree.named_member(&it.callee).filter(|it| methods.contains(&it.name))?;
                let is_reflected = self.tree.builtin(method.object) == Some("Reflect");
                argument(&it.arguments, usize::from(is_reflected)).filter(|it| it.span() == span)?;
                if is_reflected { argument(&it.arguments, 0) } else { Some(method.object) }
            }
            _ => None,
        }
    }

    /// Whether `table` is a trap's first parameter, and the Proxy wraps an array or whatever it is handed. A literal
    /// has only the keys that it lists.
    fn is_open_target(&self, table: &Expression<'_>) -> Option<bool> {
        let tree = self.tree;
        let parameter = tree.declaration(tree.variable(table)?).as_formal_parameter()?;
        let trap = Some(tree.owner(parameter.node_id())).filter(|it| self.traps.contains(it))?;
        Callable::of(tree.kind(trap))?.parameters.items.first().filter(|it| it.span == parameter.span)?;
        let handler = tree.nodes.parent_id(tree.parent(trap).as_object_property()?.node_id());
        let is_open = |handler: NodeId| {
            let target = tree.consumer(handler).0.as_new_expression().and_then(|it| argument(&it.arguments, 0));
            target.is_some_and(|it| {
                matches!(tree.definition(it), AstKind::FormalParameter(_) | AstKind::ArrayExpression(_))
            })
        };
        Some(match tree.consumer(handler).0 {
            AstKind::VariableDeclarator(it) => {
                tree.references(tree.declared(it.id.get_binding_identifier()?)).take(MAX_WIDTH).any(is_open)
            }
            _ => is_open(handler),
        })
    }
}
