//! The modules that a file names.

use oxc_ast::{AstKind, ast::*};
use oxc_syntax::symbol::SymbolId;

use super::{Tree, string_literal};
use crate::model::Loader;

impl<'a> Tree<'a> {
    /// The constant specifiers of the file's imports.
    pub(crate) fn imports(self) -> impl Iterator<Item = (&'a str, Loader)> {
        self.kinds().filter_map(move |kind| match kind {
            AstKind::ImportDeclaration(it) => Some((it.source.value.as_str(), Loader::Import)),
            AstKind::ImportExpression(it) => Some((string_literal(&it.source)?, Loader::Import)),
            AstKind::TSImportType(it) => Some((it.source.value.as_str(), Loader::Import)),
            AstKind::TSExternalModuleReference(it) => Some((it.expression.value.as_str(), Loader::Require)),
            AstKind::CallExpression(it) => Some((self.required(it)?, Loader::Require)),
            _ => None,
        })
    }

    /// The specifier of the module that a variable is imported or required from.
    pub fn module_of(&self, variable: SymbolId) -> Option<&'a str> {
        match self.declaration(variable) {
            AstKind::VariableDeclarator(it) => self.required(self.inner(it.init.as_ref()?).as_call_expression()?),
            specifier => Some(self.parent(specifier.node_id()).as_import_declaration()?.source.value.as_str()),
        }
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
