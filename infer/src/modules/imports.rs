//! The modules that a file names, and which of them it passes on to its own importers.
//!
//! This is asked of every file of a project, so it takes the syntax alone and builds no scopes. Two variables of one
//! name count as one, which can only add an importer.

use std::{collections::BTreeSet, path::Path, sync::Arc};

use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Project;
use crate::{model::Loader, source::jsdoc};

/// Stands for all that a module exports, in either module system.
const EXPORTS: &str = "exports";

pub struct Import {
    /// A real path.
    pub file: Arc<Path>,
    /// Something that the file exports is exported again: by `export … from`, or through variables and objects.
    pub is_passed_on: bool,
}

impl Project {
    /// The imports of the file at `path` that resolve, in no order. A file that does not parse has none.
    pub fn imports_of(&self, path: &Path) -> Vec<Import> {
        let mut imports = Vec::new();
        let Ok(source) = symlint_syntax::read(path) else { return imports };
        let real = self.resolvers().real_path(path, true);
        _ = symlint_syntax::parse(path, &source.text, |script| {
            for Specifier { text, loader, is_passed_on } in specifiers(script.program) {
                imports.extend(self.resolve(&real, text, loader).map(|file| Import { file, is_passed_on }));
            }
        });
        imports
    }

    /// The specifiers in `text`, as the content of `path`, that name nothing.
    #[doc(hidden)]
    pub fn unresolved_imports(&self, path: &Path, text: &str) -> BTreeSet<String> {
        let (resolvers, mut unresolved) = (self.resolvers(), BTreeSet::new());
        let real = resolvers.real_path(path, true);
        _ = symlint_syntax::parse(path, text, |script| {
            let mut imports = specifiers(script.program);
            imports.retain(|it| resolvers.target(self.request(&real, it.text, it.loader)).is_none());
            unresolved.extend(imports.iter().map(|it| it.text.to_owned()));
        });
        unresolved
    }
}

pub(super) struct Specifier<'a> {
    pub text: &'a str,
    pub loader: Loader,
    is_passed_on: bool,
}

pub(super) fn specifiers<'a>(program: &'a Program<'a>) -> Vec<Specifier<'a>> {
    let mut finder = Finder::default();
    finder.visit_program(program);
    for tag in jsdoc::tags(program) {
        for typedef in tag.imported_names() {
            finder.modules.extend(typedef.import.map(|import| (import.specifier, Loader::Import)));
        }
        let inline = tag.braced.into_iter().flat_map(|it| it.split("import(").skip(1));
        finder.modules.extend(inline.filter_map(|it| Some((it.split(['"', '\'']).nth(1)?, Loader::Import))));
    }

    let (mut passed_on, mut names) = (FxHashSet::default(), vec![EXPORTS, "module"]);
    while let Some(name) = names.pop() {
        for origin in finder.holds.remove(name).unwrap_or_default() {
            match origin {
                Origin::Name(name) => names.push(name),
                Origin::Module(specifier) => _ = passed_on.insert(specifier),
            }
        }
    }
    let specifier = |(text, loader)| Specifier { text, loader, is_passed_on: passed_on.contains(text) };
    finder.modules.into_iter().map(specifier).collect()
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    Name(&'a str),
    Module(&'a str),
}

#[derive(Default)]
struct Finder<'a> {
    modules: FxHashSet<(&'a str, Loader)>,
    /// What each name may hold, whole or in part.
    holds: FxHashMap<&'a str, Vec<Origin<'a>>>,
}

impl<'a> Finder<'a> {
    fn hold(&mut self, name: &'a str, origin: Origin<'a>) {
        self.holds.entry(name).or_default().push(origin);
    }

    fn import(&mut self, name: Option<&'a str>, source: &StringLiteral<'a>, loader: Loader) {
        self.modules.insert((source.value.as_str(), loader));
        name.into_iter().for_each(|name| self.hold(name, Origin::Module(source.value.as_str())));
    }

    /// Notes where `value` comes from, unless it is computed.
    fn hold_value(&mut self, name: &'a str, value: &Expression<'a>) {
        match value.get_inner_expression() {
            Expression::Identifier(it) => self.hold(name, Origin::Name(it.name.as_str())),
            Expression::AwaitExpression(it) => self.hold_value(name, &it.argument),
            Expression::AssignmentExpression(it) => self.hold_value(name, &it.right),
            Expression::LogicalExpression(it) => {
                [&it.left, &it.right].into_iter().for_each(|it| self.hold_value(name, it))
            }
            Expression::ConditionalExpression(it) => {
                [&it.consequent, &it.alternate].into_iter().for_each(|it| self.hold_value(name, it));
            }
            Expression::ObjectExpression(it) => it.properties.iter().for_each(|property| match property {
                ObjectPropertyKind::ObjectProperty(it) => self.hold_value(name, &it.value),
                ObjectPropertyKind::SpreadProperty(it) => self.hold_value(name, &it.argument),
            }),
            Expression::ImportExpression(it) => {
                constant(&it.source).into_iter().for_each(|it| self.hold(name, Origin::Module(it)));
            }
            Expression::CallExpression(it) if let Some(module) = required(it) => {
                self.hold(name, Origin::Module(module))
            }
            // Object.freeze({ ...keys })
            Expression::CallExpression(it) if root_name(&it.callee) == Some("Object") => {
                arguments(it).for_each(|it| self.hold_value(name, it));
            }
            other => other.as_member_expression().into_iter().for_each(|it| self.hold_value(name, it.object())),
        }
    }

    fn export(&mut self, name: &BindingIdentifier<'a>) {
        self.hold(EXPORTS, Origin::Name(name.name.as_str()));
    }
}

impl<'a> Visit<'a> for Finder<'a> {
    fn visit_import_declaration(&mut self, it: &ImportDeclaration<'a>) {
        self.import(None, &it.source, Loader::Import);
        for specifier in it.specifiers.iter().flatten() {
            self.hold(specifier.local().name.as_str(), Origin::Module(it.source.value.as_str()));
        }
    }

    fn visit_ts_import_equals_declaration(&mut self, it: &TSImportEqualsDeclaration<'a>) {
        if let TSModuleReference::ExternalModuleReference(module) = &it.module_reference {
            self.import(Some(it.id.name.as_str()), &module.expression, Loader::Require);
        }
    }

    fn visit_ts_import_type(&mut self, it: &TSImportType<'a>) {
        self.import(None, &it.source, Loader::Import);
        walk::walk_ts_import_type(self, it);
    }

    fn visit_import_expression(&mut self, it: &ImportExpression<'a>) {
        self.modules.extend(constant(&it.source).map(|specifier| (specifier, Loader::Import)));
        walk::walk_import_expression(self, it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.modules.extend(required(it).map(|specifier| (specifier, Loader::Require)));
        // Object.assign(module.exports, keys) and __exportStar(require("./keys"), exports)
        if arguments(it).any(|it| matches!(root_name(it), Some(EXPORTS | "module"))) {
            arguments(it).for_each(|it| self.hold_value(EXPORTS, it));
        }
        walk::walk_call_expression(self, it);
    }

    fn visit_variable_declarator(&mut self, it: &VariableDeclarator<'a>) {
        if let Some(init) = &it.init {
            it.id.get_binding_identifiers().iter().for_each(|id| self.hold_value(id.name.as_str(), init));
        }
        walk::walk_variable_declarator(self, it);
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        let name = match &it.left {
            AssignmentTarget::AssignmentTargetIdentifier(it) => Some(it.name.as_str()),
            other => other.as_member_expression().and_then(|it| root_name(it.object())),
        };
        name.into_iter().for_each(|name| self.hold_value(name, &it.right));
        walk::walk_assignment_expression(self, it);
    }

    fn visit_ts_type_alias_declaration(&mut self, it: &TSTypeAliasDeclaration<'a>) {
        let origin = match &it.type_annotation {
            TSType::TSImportType(it) => Some(Origin::Module(it.source.value.as_str())),
            TSType::TSTypeReference(it) => {
                it.type_name.get_identifier_reference().map(|it| Origin::Name(it.name.as_str()))
            }
            _ => None,
        };
        origin.into_iter().for_each(|origin| self.hold(it.id.name.as_str(), origin));
        walk::walk_ts_type_alias_declaration(self, it);
    }

    fn visit_module_declaration(&mut self, it: &ModuleDeclaration<'a>) {
        match it {
            ModuleDeclaration::ExportAllDeclaration(it) => self.import(Some(EXPORTS), &it.source, Loader::Import),
            ModuleDeclaration::ExportFromDeclaration(it) => self.import(Some(EXPORTS), &it.source, Loader::Import),
            ModuleDeclaration::ExportNamedDeclaration(it) => {
                it.specifiers.iter().for_each(|it| self.hold(EXPORTS, Origin::Name(it.local.name().as_str())));
            }
            ModuleDeclaration::ExportDeclaration(it) => match &it.declaration {
                Declaration::VariableDeclaration(it) => {
                    it.declarations
                        .iter()
                        .flat_map(|it| it.id.get_binding_identifiers())
                        .for_each(|id| self.export(id));
                }
                other => other.id().into_iter().for_each(|id| self.export(id)),
            },
            ModuleDeclaration::ExportDefaultDeclaration(it) => {
                it.declaration.as_expression().into_iter().for_each(|it| self.hold_value(EXPORTS, it));
            }
            ModuleDeclaration::TSExportAssignment(it) => self.hold_value(EXPORTS, &it.expression),
            _ => {}
        }
        walk::walk_module_declaration(self, it);
    }
}

fn arguments<'c, 'a>(call: &'c CallExpression<'a>) -> impl Iterator<Item = &'c Expression<'a>> {
    call.arguments.iter().filter_map(Argument::as_expression)
}

pub(super) fn required<'a>(call: &CallExpression<'a>) -> Option<&'a str> {
    constant(arguments(call).next().filter(|_| call.callee.is_specific_id("require"))?)
}

pub(super) fn constant<'a>(expression: &Expression<'a>) -> Option<&'a str> {
    match expression.get_inner_expression() {
        Expression::StringLiteral(it) => Some(it.value.as_str()),
        Expression::TemplateLiteral(it) => it.single_quasi().map(|it| it.as_str()),
        _ => None,
    }
}

/// The `a` of `a.b.c`.
fn root_name<'a>(mut expression: &Expression<'a>) -> Option<&'a str> {
    while let Some(member) = expression.get_inner_expression().as_member_expression() {
        expression = member.object();
    }
    expression.get_identifier_reference().map(|it| it.name.as_str())
}
