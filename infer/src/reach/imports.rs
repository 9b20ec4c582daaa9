//! The symbols that a file's imports bring in, according to their hints.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashSet;

use super::{
    Spread,
    lookup::{Imported, Importer},
};
use crate::{
    eval::Evaluator,
    jsdoc,
    lower::is_module_helper,
    resolve::Loader,
    tree::{NamedMember, key_name},
};

impl<'a> Spread<'_, 'a> {
    pub fn add_imports(&mut self, evaluator: &Evaluator<'a>) {
        let (tree, project, batch) = (self.tree, evaluator.project, evaluator.batch);
        let mut importer = Importer::new(self, project, batch);
        let imports: Vec<_> = tree.imports().collect();
        let documented: Vec<_> = jsdoc::imports(tree.program).collect();
        let requests = imports.iter().map(|&(_, specifier, loader)| (specifier, loader));
        let requests = requests.chain(documented.iter().map(|(_, it)| (it.specifier, Loader::Import)));
        project.prepare_hints(evaluator.own_path(), requests, batch);
        for (node, specifier, loader) in imports {
            let Some(whole) = importer.module(evaluator.own_path(), specifier, loader) else { continue };
            match tree.kind(node) {
                AstKind::ImportDeclaration(it) => {
                    it.specifiers.iter().flatten().for_each(|it| importer.bind_specifier(it, &whole))
                }
                AstKind::TSImportEqualsDeclaration(it) => importer.bind(&it.id, &whole),
                AstKind::TSImportType(it) if let Some(TSImportTypeQualifier::Identifier(name)) = &it.qualifier => {
                    let declared = importer.member(&whole, name.name.as_str());
                    declared.holds.into_iter().for_each(|it| importer.spread.add(node, it));
                }
                _ => importer.use_at(node, &whole),
            }
        }
        let mut names = FxHashSet::default();
        for (local, import) in documented {
            let Some(whole) = importer.module(evaluator.own_path(), import.specifier, Loader::Import) else { continue };
            let holds = importer.member(&whole, import.name).holds;
            if !holds.is_empty() {
                names.insert(local);
                importer.spread.add_documented_import(import, holds);
            }
        }
        importer.add_relayed_members();
        self.add_importing_comments(names);
    }
}

impl<'a> Importer<'_, '_, 'a> {
    fn bind_specifier(&mut self, specifier: &ImportDeclarationSpecifier<'a>, module: &Imported) {
        let value = match specifier {
            ImportDeclarationSpecifier::ImportSpecifier(it) => self.member(module, it.imported.name().as_str()),
            ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => self.member(module, "default"),
            ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => module.clone(),
        };
        self.bind(specifier.local(), &value);
    }

    fn bind(&mut self, name: &BindingIdentifier<'a>, value: &Imported) {
        let tree = self.spread.tree;
        match &value.module {
            Some(_) => tree.model.references(tree.declared(name)).for_each(|it| self.use_named(it.node, value)),
            None => value.holds.iter().for_each(|&it| self.spread.add_declared(name, it)),
        }
    }

    fn unpack(&mut self, pattern: &BindingPattern<'a>, value: &Imported) {
        match pattern {
            BindingPattern::BindingIdentifier(name) => self.bind(name, value),
            BindingPattern::ObjectPattern(it) if value.module.is_some() => {
                for property in &it.properties {
                    let part = key_name(&property.key).map(|name| self.member(value, name)).unwrap_or_default();
                    self.unpack(&property.value, &part);
                }
            }
            _ => value.holds.iter().for_each(|&it| self.spread.add_pattern(pattern, it)),
        }
    }

    /// Follows `require("…")` or `import("…")` into a variable.
    fn use_at(&mut self, node: NodeId, value: &Imported) {
        let tree = self.spread.tree;
        match tree.consumer(node).0 {
            AstKind::AwaitExpression(it) => self.use_at(it.node_id(), value),
            // __importStar(require("…"))
            AstKind::CallExpression(it) if tree.last_name(&it.callee).is_some_and(is_module_helper) => {
                self.use_at(it.node_id(), value)
            }
            AstKind::VariableDeclarator(it) => self.unpack(&it.id, value),
            _ => self.use_named(node, value),
        }
    }

    /// A second name for a module is not followed name by name, so that this cannot loop.
    fn use_named(&mut self, node: NodeId, value: &Imported) {
        value.holds.iter().for_each(|&it| self.spread.add(node, it));
        let Some(module) = &value.module else { return };
        let (consumer, span) = self.spread.tree.consumer(node);
        let name = match consumer {
            AstKind::TSQualifiedName(it) => Some(it.right.name.as_str()),
            _ => NamedMember::of(consumer).map(|it| it.name),
        };
        match (name, consumer) {
            (Some(name), _) => {
                let member = self.member(value, name);
                self.use_named(consumer.node_id(), &member);
            }
            (_, AstKind::VariableDeclarator(it)) if let BindingPattern::ObjectPattern(pattern) = &it.id => {
                for property in &pattern.properties {
                    let part = key_name(&property.key).map(|name| self.member(value, name)).unwrap_or_default();
                    let inside = part.module.iter().flat_map(|it| &it.hint.all_exports);
                    part.holds.iter().chain(inside).for_each(|&it| self.spread.add_pattern(&property.value, it));
                }
            }
            (_, AstKind::CallExpression(it)) if it.callee.span() == span => {}
            (_, AstKind::NewExpression(_) | AstKind::TSTypeReference(_) | AstKind::Class(_)) => {}
            _ => module.hint.all_exports.iter().for_each(|&it| self.spread.add(node, it)),
        }
    }
}
