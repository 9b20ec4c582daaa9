//! The modules that a file names.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::node::NodeId;

use crate::{
    resolve::Loader,
    tree::{Tree, string_literal},
};

/// How many members and variables may lie between an import and its use.
const MAX_STEPS: usize = 6;

impl<'a> Tree<'a> {
    /// The nodes that import a module by a constant specifier.
    pub(crate) fn imports(self) -> impl Iterator<Item = (NodeId, &'a str, Loader)> {
        let declared = self.program.body.iter().filter_map(|statement| match statement {
            Statement::ImportDeclaration(it) => Some((it.node_id(), it.source.value.as_str(), Loader::Import)),
            Statement::TSImportEqualsDeclaration(it)
                if let TSModuleReference::ExternalModuleReference(module) = &it.module_reference =>
            {
                Some((it.node_id(), module.expression.value.as_str(), Loader::Require))
            }
            _ => None,
        });
        let calls = self.model.variable_names("require").filter_map(move |it| self.call_of(it));
        let mut required: Vec<_> =
            calls.filter_map(|it| Some((it.node_id(), self.required(it)?, Loader::Require))).collect();
        required.reverse();
        let inline =
            [AstType::ImportExpression, AstType::TSImportType].into_iter().flat_map(|it| self.nodes.of_type(it));
        let inline = inline.filter_map(|kind| match kind {
            AstKind::ImportExpression(it) => Some((it.node_id(), string_literal(&it.source)?, Loader::Import)),
            _ => Some((kind.node_id(), kind.as_ts_import_type()?.source.value.as_str(), Loader::Import)),
        });
        declared.chain(required).chain(inline)
    }

    /// Whether an expression is an import, or a member or an instance of one.
    pub(crate) fn is_imported(&self, expression: &Expression<'_>) -> bool {
        let mut kind = self.inner(expression);
        for _ in 0..MAX_STEPS {
            kind = self.inner(match kind {
                AstKind::CallExpression(it) => return it.is_require_call(),
                AstKind::NewExpression(it) => &it.callee,
                AstKind::StaticMemberExpression(it) => &it.object,
                AstKind::IdentifierReference(it) if let Some(variable) = self.binding_of(it) => {
                    match self.declaration(variable).as_variable_declarator().and_then(|it| it.init.as_ref()) {
                        Some(init) => init,
                        None => return self.model.symbol_flags(variable).is_import(),
                    }
                }
                _ => return false,
            });
        }
        false
    }

    /// The specifier of `require("…")`.
    pub(crate) fn required(&self, call: &CallExpression<'a>) -> Option<&'a str> {
        let Expression::Identifier(callee) = &call.callee else { return None };
        if callee.name != "require" {
            return None;
        }
        // const require = createRequire(import.meta.url)
        let is_real = self.binding_of(callee).is_none_or(|variable| {
            matches!(self.initialiser(variable), Some(Expression::CallExpression(made))
                if self.last_name(&made.callee) == Some("createRequire"))
        });
        string_literal(call.arguments.first()?.as_expression()?).filter(|_| is_real)
    }
}
