//! What a component's compiler runs in another order than it is written in.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::lower::Lowerer;

impl Lowerer<'_> {
    /// Whether `read`, which is written above the declaration of `variable`, runs after it all the same.
    pub fn is_read_later(&self, variable: SymbolId, read: NodeId) -> bool {
        let tree = self.tree;
        if tree.span(read).start > tree.scoping.symbol_span(variable).start {
            return false;
        }
        let declaration = tree.scoping.symbol_declaration(variable);
        let is_hoisted = match self.path.extension().and_then(|it| it.to_str()) {
            _ if !tree.is_visible_to_template(variable) => false,
            // Literal constants move out of `setup()`.
            Some("vue") => {
                tree.scoping.symbol_flags(variable).is_const_variable()
                    && tree.initialiser(variable).is_some_and(|it| !tree.may_contain(it.node_id(), is_dynamic))
            }
            // Exports move out of the function that renders.
            Some("astro") => self.is_exported_statement(declaration) && !self.is_exported_statement(read),
            _ => false,
        };
        is_hoisted || self.is_deferred_by_svelte(read)
    }

    fn is_exported_statement(&self, node: NodeId) -> bool {
        self.tree.ancestors(node).any(|(kind, _)| matches!(kind, AstKind::ExportDeclaration(_)))
    }

    /// `$:` statements run after the script. `$derived(…)` and the fallbacks of `$props()` run when they are read.
    fn is_deferred_by_svelte(&self, read: NodeId) -> bool {
        let tree = self.tree;
        tree.ancestors(read).any(|(kind, child)| match kind {
            AstKind::LabeledStatement(it) => tree.embedded && it.label.name == "$",
            AstKind::CallExpression(it) => tree.is_global(&it.callee, "$derived"),
            AstKind::VariableDeclarator(it) if it.id.span() == child => {
                let call = it.init.as_ref().and_then(|it| tree.inner(it).as_call_expression());
                call.is_some_and(|it| tree.is_global(&it.callee, "$props"))
            }
            _ => false,
        })
    }
}

fn is_dynamic(kind: AstKind<'_>) -> bool {
    match kind {
        AstKind::IdentifierReference(IdentifierReference { name, .. }) => *name != "const",
        _ => matches!(kind, AstKind::ObjectExpression(_) | AstKind::ArrayExpression(_)),
    }
}
