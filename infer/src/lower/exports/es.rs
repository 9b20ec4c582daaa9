//! ES imports and exports, and TypeScript namespaces.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{
    lower::{Lowerer, TypeScope},
    model::*,
    source::argument,
};

pub fn import_term(specifier: &str, name: Option<&str>, span: Span) -> TermRef {
    Arc::new(Term::Import { specifier: specifier.into(), name: name.map(Name::from), span })
}

impl<'a> Lowerer<'a> {
    /// What an import declares, by the node of its specifier.
    pub fn import(&self, node: NodeId) -> Option<TermRef> {
        let (name, span) = match self.tree.kind(node) {
            AstKind::ImportSpecifier(it) => (Some(it.imported.name().as_str()), it.imported.span()),
            AstKind::ImportDefaultSpecifier(it) => (Some("default"), it.span),
            AstKind::ImportNamespaceSpecifier(it) => (None, it.span),
            AstKind::TSImportEqualsDeclaration(it) => {
                return Some(match &it.module_reference {
                    TSModuleReference::ExternalModuleReference(it) => {
                        Arc::new(Term::Require(it.expression.value.as_str().into()))
                    }
                    TSModuleReference::QualifiedName(it) => {
                        let object = self.named_value(&it.left, TypeScope::Source);
                        self.access(object, KeyTerm::Name(it.right.name.as_str().into()), node, it.right.span)
                    }
                    TSModuleReference::IdentifierReference(_) => return None,
                });
            }
            _ => return None,
        };
        let declaration = self.tree.parent(node).as_import_declaration()?;
        // With attributes, the import is the file's text or data rather than its exports.
        declaration.with_clause.is_none().then(|| import_term(&declaration.source.value, name, span))
    }

    pub fn exports(&self) -> Exports {
        let is_declaration_file = self.tree.program.source_type.is_typescript_definition();
        let mut exports = Exports::default();
        let is_module = self.add_statements(&self.tree.program.body, is_declaration_file, &mut exports);
        let commonjs = self.commonjs_exports();
        // Declarations leave out what is internal.
        exports.open |= is_declaration_file || !is_module || commonjs.is_some();
        if let Some((value, loading)) = commonjs.filter(|_| exports.values.is_empty() && exports.stars.is_empty()) {
            (exports.assigned, exports.loading) = (Some(value), loading);
        }
        self.add_typedefs(&mut exports);
        exports
    }

    pub fn namespace(&self, id: SymbolId) -> TermRef {
        let mut exports = Exports::default();
        for declaration in self.tree.scoping.symbol_declarations(id) {
            let AstKind::TSNamespaceDeclaration(namespace) = self.tree.kind(declaration) else {
                exports.open = true;
                continue;
            };
            let is_ambient = namespace.declare || self.tree.program.source_type.is_typescript_definition();
            exports.open |= is_ambient;
            match &namespace.body {
                TSNamespaceDeclarationBody::TSModuleBlock(block) => {
                    self.add_statements(&block.body, is_ambient, &mut exports);
                }
                TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => {
                    self.add_binding(&inner.id.name, self.tree.declared(&inner.id), &mut exports);
                }
            }
        }
        Arc::new(Term::Namespace(Arc::new(exports)))
    }

    /// Tells whether any statement is an export. Ambient declarations are exported without saying so.
    fn add_statements(&self, statements: &'a [Statement<'a>], is_ambient: bool, exports: &mut Exports) -> bool {
        let mut any = false;
        for statement in statements {
            match statement {
                Statement::ExportDeclaration(it) => self.add_declaration(&it.declaration, exports),
                Statement::ExportNamedDeclaration(it) => {
                    for specifier in &it.specifiers {
                        let name = specifier.exported.name();
                        match &specifier.local {
                            ModuleExportName::IdentifierReference(local)
                                if let Some(id) = self.tree.binding_of(local) =>
                            {
                                self.add_binding(&name, id, exports);
                            }
                            _ => add_both(&name, Term::unknown(), exports),
                        }
                    }
                }
                _ if add_reexport(statement, exports) => {}
                Statement::ExportDefaultDeclaration(it) => self.add_default(it, exports),
                Statement::TSExportAssignment(it) => {
                    exports.assigned = Some(self.defer_node(it.expression.node_id()));
                    let meaning = self.tree.variable(&it.expression).map(|id| self.defer(Definition::Type(id)));
                    exports.types.extend(meaning.map(|term| (Name::from("default"), term)));
                }
                _ => {
                    if let Some(declaration) = statement.as_declaration().filter(|_| is_ambient) {
                        self.add_declaration(declaration, exports);
                    }
                    continue;
                }
            }
            any = true;
        }
        any
    }

    fn add_default(&self, export: &'a ExportDefaultDeclaration<'a>, exports: &mut Exports) {
        let node = export.declaration.node_id();
        let variable = match self.tree.kind(node) {
            AstKind::Function(it) if it.is_declaration() => it.id.as_ref().map(|it| self.tree.declared(it)),
            AstKind::Class(it) => it.id.as_ref().map(|it| self.tree.declared(it)),
            AstKind::TSInterfaceDeclaration(it) => Some(self.tree.declared(&it.id)),
            AstKind::IdentifierReference(it) => self.tree.binding_of(it),
            _ => None,
        };
        match variable {
            Some(id) => self.add_binding("default", id, exports),
            None => {
                exports.values.insert("default".into(), self.defer_node(node));
            }
        }
    }

    fn add_declaration(&self, declaration: &'a Declaration<'a>, exports: &mut Exports) {
        let names = match declaration {
            Declaration::VariableDeclaration(it) => {
                it.declarations.iter().flat_map(|it| it.id.get_binding_identifiers()).collect()
            }
            other => Vec::from_iter(other.id()),
        };
        for name in names {
            self.add_binding(&name.name, self.tree.declared(name), exports);
        }
    }

    fn add_binding(&self, name: &str, id: SymbolId, exports: &mut Exports) {
        let flags = self.tree.scoping.symbol_flags(id);
        let name = Name::from(name);
        if flags.can_be_referenced_by_type() || flags.is_import() || flags.can_be_referenced_as_namespace() {
            exports.types.insert(name.clone(), self.defer(Definition::Type(id)));
        }
        if flags.is_value() || flags.is_import() || flags.is_namespace_module() {
            exports.values.insert(name, self.defer(Definition::Settled(id)));
        }
    }

    /// The top-level constants to which `tsc` gives a unique type for `Symbol.for("…")`.
    pub fn registry_constants(&self) -> Vec<RegistryConstant> {
        if !self.tree.is_typescript() {
            return Vec::new();
        }
        let constants = self.tree.global_references("Symbol").filter_map(|symbol| {
            let call = self.tree.call_of(self.tree.nodes.parent_id(symbol))?;
            let declarator = self.tree.parent(call.node_id()).as_variable_declarator()?;
            let name = declarator.id.get_binding_identifier()?;
            let is_unique = declarator.type_annotation.as_ref().is_none_or(|it| {
                matches!(&it.type_annotation, TSType::TSTypeOperatorType(it) if it.operator == TSTypeOperatorOperator::Unique)
            });
            let id = self.tree.declared(name);
            let counts = is_unique
                && self.tree.builtin(&call.callee) == Some("Symbol.for")
                && self.tree.scoping.symbol_flags(id).is_const_variable()
                && self.tree.owner(declarator.node_id()) == NodeId::ROOT;
            counts.then(|| {
                let key = self.expression(argument(&call.arguments, 0)?);
                Some(RegistryConstant { name: name.name.as_str().into(), key, site: self.site(name.span), is_visible: self.is_visible(id) })
            })?
        });
        let mut constants: Vec<_> = constants.collect();
        constants.sort_by_key(|constant| constant.site.span.start);
        constants
    }

    fn is_visible(&self, constant: SymbolId) -> bool {
        let is_in_declaration = |node| {
            matches!(
                self.tree.parent(node),
                AstKind::ExportSpecifier(_)
                    | AstKind::ExportDefaultDeclaration(_)
                    | AstKind::TSPropertySignature(_)
                    | AstKind::TSMethodSignature(_)
                    | AstKind::TSTypeQuery(_)
                    | AstKind::PropertyDefinition(_)
                    | AstKind::MethodDefinition(_)
            )
        };
        self.tree.is_public(constant) || self.tree.mentions(constant).any(|it| is_in_declaration(it.node_id()))
    }
}

fn add_both(name: &str, term: TermRef, exports: &mut Exports) {
    let name = Name::from(name);
    exports.types.insert(name.clone(), term.clone());
    exports.values.insert(name, term);
}

/// Tells whether the statement exports from another module.
pub fn add_reexport(statement: &Statement<'_>, exports: &mut Exports) -> bool {
    match statement {
        // With attributes, what is passed on is the file's text or data.
        Statement::ExportFromDeclaration(it) if it.with_clause.is_some() && !it.export_kind.is_type() => {
            it.specifiers.iter().for_each(|it| add_both(&it.exported.name(), Term::unknown(), exports));
        }
        Statement::ExportAllDeclaration(it) if it.with_clause.is_some() && !it.export_kind.is_type() => {
            match &it.exported {
                Some(name) => add_both(&name.name(), Term::unknown(), exports),
                None => exports.open = true,
            }
        }
        Statement::ExportFromDeclaration(it) => {
            for specifier in &it.specifiers {
                let term = import_term(&it.source.value, Some(&specifier.local.name()), specifier.local.span());
                add_both(&specifier.exported.name(), term, exports);
            }
        }
        Statement::ExportAllDeclaration(it) => match &it.exported {
            Some(name) => add_both(&name.name(), import_term(&it.source.value, None, it.span), exports),
            None => exports.stars.push(it.source.value.as_str().into()),
        },
        _ => return false,
    }
    true
}
