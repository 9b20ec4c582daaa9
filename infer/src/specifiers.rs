//! The modules that a file names.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::node::NodeId;

use crate::{
    resolve::Loader,
    tree::{Tree, string_literal},
};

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
