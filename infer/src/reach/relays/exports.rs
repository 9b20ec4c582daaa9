//! Which top-level names and values a module exports, as an ES module or as CommonJS.

use oxc_ast::{AstKind, ast::*};

use super::{
    Origin,
    search::Search,
    top_level::{Declared, Reader},
};
use crate::{
    lower::{Callable, is_module_helper},
    tree::key_name,
};

impl<'a> Reader<'a> {
    pub fn export(&mut self, statement: &'a Statement<'a>, is_ambient: bool) {
        match statement {
            Statement::ExportFromDeclaration(export) => {
                for it in &export.specifiers {
                    let origin = Origin::imported(export.source.value.as_str(), Some(it.local.name().as_str()));
                    self.relays.add(&it.exported.name(), &[origin], true);
                }
            }
            Statement::ExportAllDeclaration(it) => {
                let origin = Origin::imported(it.source.value.as_str(), None);
                match &it.exported {
                    Some(name) => self.relays.add(&name.name(), &[origin], true),
                    None => self.relays.add_all(Some(origin)),
                }
            }
            Statement::ExportNamedDeclaration(it) => {
                it.specifiers.iter().for_each(|it| self.export_name(&it.exported.name(), it.local.name().as_str()));
            }
            Statement::ExportDeclaration(it) => self.export_declared(&it.declaration),
            Statement::ExportDefaultDeclaration(it) => {
                let origins = Search::run(self, |search| match &it.declaration {
                    ExportDefaultDeclarationKind::ClassDeclaration(it) => search.class(it),
                    ExportDefaultDeclarationKind::FunctionDeclaration(it) => search.function(it),
                    ExportDefaultDeclarationKind::TSInterfaceDeclaration(it) => search.interface(it),
                    value => value.as_expression().into_iter().for_each(|it| search.value(it)),
                });
                self.relays.add("default", &origins, true);
            }
            Statement::TSExportAssignment(it) => self.export_entries(&it.expression),
            Statement::ExpressionStatement(it) => self.export_commonjs(&it.expression),
            _ => statement.as_declaration().filter(|_| is_ambient).into_iter().for_each(|it| self.export_declared(it)),
        }
    }

    fn export_declared(&mut self, declaration: &'a Declaration<'a>) {
        Declared::each(declaration, |name, _| self.export_name(name, name));
    }

    pub fn export_name(&mut self, name: &str, local: &'a str) {
        match self.named(local) {
            Some(origin) if origin.own_name().is_some() && !self.has_imports(local) => {}
            Some(origin) if origin.own_name() == Some(name) => self.relays.export(name),
            origin => self.relays.add(name, origin.as_slice(), true),
        }
    }

    fn export_value(&mut self, name: &str, value: &'a Expression<'a>) {
        if let Expression::Identifier(local) = value {
            return self.export_name(name, local.name.as_str());
        }
        let origins = Search::run(self, |search| search.value(value));
        self.relays.add(name, &origins, true);
    }

    /// A function that only returns a name may be a getter for it.
    fn export_entry(&mut self, name: &str, value: &'a Expression<'a>) {
        let got = sole_result(value).filter(|it| it.is_identifier_reference() || it.is_member_expression());
        got.into_iter().chain([value]).for_each(|it| self.export_value(name, it));
    }

    fn export_commonjs(&mut self, expression: &'a Expression<'a>) {
        match expression {
            Expression::AssignmentExpression(it) => match it.left.as_member_expression() {
                Some(target) if target.is_specific_member_access("module", "exports") => self.export_entries(&it.right),
                Some(target)
                    if is_exports(target.object())
                        && let Some(name) = target.static_property_name() =>
                {
                    self.export_value(name, &it.right);
                }
                _ => self.export_commonjs(&it.right),
            },
            Expression::CallExpression(call) => self.export_by_call(call),
            _ => {}
        }
    }

    fn export_by_call(&mut self, call: &'a CallExpression<'a>) {
        let arguments = call.arguments.iter().filter_map(Argument::as_expression);
        match (&call.callee, &call.arguments[..]) {
            // Object.defineProperty(exports, "name", { get: … })
            (_, [_, Argument::StringLiteral(name), Argument::ObjectExpression(descriptor)]) => {
                let properties = descriptor.properties.iter().filter_map(ObjectPropertyKind::as_property);
                properties.for_each(|it| self.export_entry(&name.value, &it.value));
            }
            // Babel's Object.keys(source).forEach(…)
            (Expression::StaticMemberExpression(each), _)
                if let Expression::CallExpression(keys) = &each.object
                    && keys.callee.is_specific_member_access("Object", "keys") =>
            {
                self.relays.add_all(keys.arguments.first().and_then(|it| self.alias(it.as_expression()?)));
            }
            _ if call.callee_name().is_some_and(is_module_helper) || arguments.clone().any(is_exports) => {
                arguments.for_each(|it| self.export_entries(it));
            }
            _ => {}
        }
    }

    fn export_entries(&mut self, source: &'a Expression<'a>) {
        let Expression::ObjectExpression(literal) = source else {
            let origin = self.alias(source);
            if !origin.is_some_and(Origin::is_module) {
                self.export_value("default", source);
            }
            self.relays.is_assigned = true;
            return self.relays.add_all(origin);
        };
        for property in &literal.properties {
            match property {
                ObjectPropertyKind::SpreadProperty(it) => self.relays.add_all(self.alias(&it.argument)),
                ObjectPropertyKind::ObjectProperty(it) if let Some(name) = key_name(&it.key) => {
                    self.export_entry(name, &it.value);
                }
                ObjectPropertyKind::ObjectProperty(_) => {}
            }
        }
    }
}

fn is_exports(expression: &Expression<'_>) -> bool {
    expression.is_specific_id("exports") || expression.is_specific_member_access("module", "exports")
}

/// The expression that is the whole body of a function.
fn sole_result<'a>(function: &'a Expression<'a>) -> Option<&'a Expression<'a>> {
    let kind = match function {
        Expression::ArrowFunctionExpression(it) => AstKind::ArrowFunctionExpression(it),
        Expression::FunctionExpression(it) => AstKind::Function(it),
        _ => return None,
    };
    Callable::of(kind)?.sole_result()
}
