//! Lists what a declaration file declares, without lowering any of it. Libraries ship megabytes of these, of which a
//! question needs a few statements.

use std::{
    collections::BTreeMap,
    path::Path,
    sync::{Arc, OnceLock},
};

use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::es::import_term;
use crate::{limits::MAX_DEPTH, model::*, source::key_name};

/// The inside of a namespace or module. `namespace a.b {}` has the declaration of `b` in place of statements.
#[derive(Clone, Copy)]
enum Block<'b, 'a> {
    Statements(&'b [Statement<'a>]),
    Dotted(&'b TSNamespaceDeclaration<'a>),
}

/// The declarations that share a name.
#[derive(Default)]
struct Merge<'b, 'a> {
    types: Vec<TermRef>,
    values: Vec<TermRef>,
    overloads: Vec<TermRef>,
    namespace: Vec<Block<'b, 'a>>,
    is_import: bool,
}

/// What one scope's statements say.
#[derive(Default)]
struct Contents<'b, 'a> {
    merges: BTreeMap<&'b str, Merge<'b, 'a>>,
    /// Exported names, each with its local one.
    renames: Vec<(&'b str, &'b str)>,
    /// `export = name`
    assigned: Option<&'b str>,
    /// `export as namespace name`
    global_name: Option<&'b str>,
    modules: BTreeMap<&'b str, Vec<Block<'b, 'a>>>,
    globals: Vec<Block<'b, 'a>>,
    exports: Exports,
}

#[derive(Default)]
struct Outliner {
    outline: Outline,
    added_symbols: Vec<Name>,
    is_module: bool,
}

pub(crate) fn outline(program: &Program<'_>, path: Arc<Path>) -> Summary {
    let is_module = program.body.iter().any(Statement::is_module_declaration);
    let mut outliner = Outliner { is_module, ..Outliner::default() };
    let exports = outliner.scope(&[Block::Statements(&program.body)], None, !is_module, MAX_DEPTH);
    let Outliner { mut outline, added_symbols, .. } = outliner;
    outline.text = program.source_text.to_owned();
    Summary { outline: Some(Box::new(outline)), added_symbols, ..Summary::new(path, exports) }
}

impl Outliner {
    fn scope(
        &mut self,
        blocks: &[Block<'_, '_>],
        parent: Option<usize>,
        is_global: bool,
        depth: usize,
    ) -> Arc<Exports> {
        let scope = self.outline.scopes.len();
        self.outline.scopes.push(Scope { parent, is_global, ..Scope::default() });
        let mut contents = Contents::default();
        for block in blocks.iter().take_while(|_| depth > 0) {
            match *block {
                Block::Statements(all) => all.iter().for_each(|it| self.statement(it, scope, &mut contents)),
                Block::Dotted(inner) => contents.add_namespace(inner),
            }
        }
        let Contents { merges, renames, assigned, global_name, modules, globals, mut exports } = contents;
        let mut names = Exports::default();
        for (name, mut merge) in merges {
            let namespace = (!merge.namespace.is_empty())
                .then(|| Arc::new(Term::Namespace(self.scope(&merge.namespace, Some(scope), false, depth - 1))));
            merge.types.extend(namespace.clone());
            let (name, types) = (Name::from(name), std::mem::take(&mut merge.types));
            let is_import = merge.is_import;
            let (value, meant) = (merge.value(namespace), (!types.is_empty()).then(|| TypeTerm::merged(types)));
            if !is_import {
                exports.add(&name, value.clone(), meant.clone());
            }
            names.add(&name, value, meant);
        }
        let copy = |exported: &str, local: &str, to: &mut Exports| {
            to.add(&exported.into(), names.values.get(local).cloned(), names.types.get(local).cloned());
        };
        renames.into_iter().for_each(|(exported, local)| copy(exported, local, &mut exports));
        if let Some(local) = assigned {
            exports.assigned = Some(names.values.get(local).cloned().unwrap_or_else(Term::unknown));
            exports.add(&"default".into(), None, names.types.get(local).cloned());
        }
        // Declarations leave out what is internal.
        exports.open = true;
        let exports = Arc::new(exports);
        if let Some(name) = global_name {
            let (mut global, whole) = (Exports::default(), Arc::new(Term::Namespace(exports.clone())));
            match assigned {
                Some(local) => copy(name, local, &mut global),
                None => global.add(&name.into(), Some(whole.clone()), Some(whole)),
            }
            self.outline.globals.push(Arc::new(global));
        }
        self.outline.scopes[scope].names = names;
        self.outline.globals.extend(is_global.then(|| exports.clone()));
        if !globals.is_empty() {
            self.scope(&globals, Some(scope), true, depth - 1);
        }
        for (specifier, blocks) in modules {
            let module = self.scope(&blocks, Some(scope), false, depth - 1);
            self.outline.modules.extend((!self.is_module && parent.is_none()).then(|| (specifier.into(), module)));
        }
        exports
    }

    fn statement<'b, 'a>(&mut self, statement: &'b Statement<'a>, scope: usize, contents: &mut Contents<'b, 'a>) {
        let index = self.outline.parts.len();
        let part = |name: &str| Arc::new(Term::Part { index, name: name.into() });
        match statement {
            Statement::ExportDefaultDeclaration(it) => contents.add_default(&it.declaration, part("default")),
            Statement::ExportDeclaration(it) => self.declaration(&it.declaration, true, part, contents),
            _ if let Some(it) = statement.as_declaration() => self.declaration(it, false, part, contents),
            _ => return contents.add_link(statement),
        }
        self.outline.parts.push(Part { span: statement.span(), scope, summary: OnceLock::new() });
    }

    fn declaration<'b, 'a>(
        &mut self,
        declaration: &'b Declaration<'a>,
        is_exported: bool,
        part: impl Fn(&str) -> TermRef,
        contents: &mut Contents<'b, 'a>,
    ) {
        match declaration {
            Declaration::VariableDeclaration(it) => {
                for name in it.declarations.iter().filter_map(|it| it.id.get_binding_identifier()) {
                    contents.merge(&name.name).values.push(part(&name.name));
                }
            }
            Declaration::TSNamespaceDeclaration(it) => contents.add_namespace(it),
            Declaration::TSGlobalDeclaration(it) => contents.globals.push(Block::Statements(&it.body.body)),
            Declaration::TSExternalModuleDeclaration(it) => {
                let block = Block::Statements(it.body.as_ref().map_or(&[], |it| &it.body));
                contents.modules.entry(&it.id.value).or_default().push(block);
            }
            _ if let Some(id) = declaration.id() => {
                let (merge, term) = (contents.merge(&id.name), part(&id.name));
                match declaration {
                    Declaration::FunctionDeclaration(_) => merge.overloads.push(term),
                    _ if declaration.is_type() => merge.types.push(term),
                    _ => merge.add_both(term),
                }
                merge.is_import |= !is_exported && matches!(declaration, Declaration::TSImportEqualsDeclaration(_));
            }
            _ => {}
        }
        if let Declaration::TSInterfaceDeclaration(it) = declaration
            && it.id.name == "SymbolConstructor"
        {
            self.added_symbols.extend(it.body.body.iter().filter_map(|member| match member {
                TSSignature::TSPropertySignature(property) => key_name(&property.key).map(Name::from),
                _ => None,
            }));
        }
    }
}

impl<'b, 'a> Contents<'b, 'a> {
    fn merge(&mut self, name: &'b str) -> &mut Merge<'b, 'a> {
        self.merges.entry(name).or_default()
    }

    fn add_namespace(&mut self, namespace: &'b TSNamespaceDeclaration<'a>) {
        self.merge(&namespace.id.name).namespace.push(match &namespace.body {
            TSNamespaceDeclarationBody::TSModuleBlock(block) => Block::Statements(&block.body),
            TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => Block::Dotted(inner),
        });
    }

    fn add_default(&mut self, declaration: &'b ExportDefaultDeclarationKind<'a>, part: TermRef) {
        let local = |id: &'b Option<BindingIdentifier<'a>>| id.as_ref().map_or("default", |it| it.name.as_str());
        let local = match declaration {
            ExportDefaultDeclarationKind::Identifier(it) => it.name.as_str(),
            ExportDefaultDeclarationKind::FunctionDeclaration(it) => {
                self.merge(local(&it.id)).overloads.push(part);
                local(&it.id)
            }
            ExportDefaultDeclarationKind::ClassDeclaration(it) => {
                self.merge(local(&it.id)).add_both(part);
                local(&it.id)
            }
            ExportDefaultDeclarationKind::TSInterfaceDeclaration(it) => {
                self.merge(&it.id.name).types.push(part);
                it.id.name.as_str()
            }
            _ => return self.merge("default").values.push(part),
        };
        self.renames.push(("default", local));
    }

    /// A statement that only connects names.
    fn add_link(&mut self, statement: &'b Statement<'a>) {
        match statement {
            Statement::ImportDeclaration(import) => {
                for specifier in import.specifiers.iter().flatten() {
                    let name = match specifier {
                        ImportDeclarationSpecifier::ImportSpecifier(it) => Some(it.imported.name().as_str()),
                        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => Some("default"),
                        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => None,
                    };
                    let merge = self.merge(&specifier.local().name);
                    merge.add_both(import_term(&import.source.value, name, specifier.span()));
                    merge.is_import = true;
                }
            }
            Statement::ExportNamedDeclaration(it) => {
                self.renames
                    .extend(it.specifiers.iter().map(|it| (it.exported.name().as_str(), it.local.name().as_str())));
            }
            Statement::TSExportAssignment(it) => {
                self.assigned = Some(it.expression.get_identifier_reference().map_or("", |it| &it.name));
            }
            Statement::TSNamespaceExportDeclaration(it) => self.global_name = Some(&it.id.name),
            _ => _ = super::es::add_reexport(statement, &mut self.exports),
        }
    }
}

impl Merge<'_, '_> {
    fn add_both(&mut self, term: TermRef) {
        self.types.push(term.clone());
        self.values.push(term);
    }

    fn value(mut self, namespace: Option<TermRef>) -> Option<TermRef> {
        if self.overloads.len() > 1 {
            let entries = self
                .overloads
                .into_iter()
                .map(|it| Entry::Signature(Invocation::Call, it))
                .chain(namespace.map(Entry::Base));
            return Some(TableTerm::of_type(entries.collect(), Span::default()).into());
        }
        self.values.extend(self.overloads.into_iter().chain(namespace));
        let mut values = self.values.into_iter();
        let (value, merged) = (values.next()?, Vec::from_iter(values));
        if merged.is_empty() {
            return Some(value);
        }
        Some(Arc::new(Term::Held {
            value,
            usage: Arc::new(Term::Usage(Arc::new(Usage { merged, ..Usage::default() }))),
        }))
    }
}
