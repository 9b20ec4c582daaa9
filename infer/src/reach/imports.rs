//! The symbols that a file's imports bring in, according to their hints.

use std::{path::Path, sync::Arc};

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashMap;

use super::{Hint, Holds, Spread, relays::Relay};
use crate::{
    eval::Evaluator,
    lower::is_module_helper,
    project::{Batch, Project},
    resolve::Loader,
    tree::{NamedMember, key_name},
    value::Name,
};

/// How many modules one name is searched for in.
const MAX_MODULES: usize = 32;

#[derive(Clone)]
struct Module {
    path: Arc<Path>,
    hint: Arc<Hint>,
    loader: Loader,
}

/// An imported value, which may be a whole module.
#[derive(Clone, Default)]
struct Imported {
    holds: Vec<Holds>,
    module: Option<Module>,
}

struct Importer<'i, 's, 'a> {
    spread: &'i mut Spread<'s, 'a>,
    project: &'i Project,
    batch: Option<Batch<'i>>,
    /// By the address of the relaying module's hint, which `opened` keeps alive.
    relayed: FxHashMap<(*const Hint, Name), Option<Module>>,
    /// The modules whose members have been added.
    opened: FxHashMap<*const Hint, Arc<Hint>>,
    /// How many more modules the current search may look into.
    modules_left: usize,
}

impl<'a> Spread<'_, 'a> {
    pub fn add_imports(&mut self, evaluator: &Evaluator<'a>) {
        let (tree, project, batch) = (self.tree, evaluator.project, evaluator.batch);
        let (relayed, opened) = Default::default();
        let mut importer = Importer { spread: self, project, batch, relayed, opened, modules_left: 0 };
        let imports: Vec<_> = tree.imports().collect();
        let requests = imports.iter().map(|&(_, specifier, loader)| (specifier, loader));
        project.prepare_hints(evaluator.own_path(), requests, batch);
        for (node, specifier, loader) in imports {
            let Some(module) = importer.open(evaluator.own_path(), specifier, loader) else { continue };
            let whole = importer.whole(module);
            match tree.kind(node) {
                AstKind::ImportDeclaration(it) => {
                    it.specifiers.iter().flatten().for_each(|it| importer.bind_specifier(it, &whole))
                }
                AstKind::TSImportEqualsDeclaration(it) => importer.bind(&it.id, &whole),
                AstKind::TSImportType(it) if let Some(TSImportTypeQualifier::Identifier(name)) = &it.qualifier => {
                    importer.member(&whole, &name.name).holds.into_iter().for_each(|it| importer.spread.add(node, it));
                }
                _ => importer.use_at(node, &whole),
            }
        }
    }
}

impl<'a> Importer<'_, '_, 'a> {
    fn open(&mut self, importer: &Path, specifier: &str, loader: Loader) -> Option<Module> {
        let path = self.project.resolve(importer, specifier, loader, self.batch)?;
        let hint = self.project.hint(&path, self.batch)?;
        if self.opened.insert(Arc::as_ptr(&hint), hint.clone()).is_none() {
            hint.members.iter().for_each(|(name, holds)| self.spread.add_reads(name, *holds));
            let stars = hint.relays.stars.iter().take(MAX_MODULES);
            self.project.prepare_hints(&path, stars.map(|it| (&**it, loader)), self.batch);
        }
        Some(Module { path, hint, loader })
    }

    fn follow(&mut self, from: &Module, specifier: &Name) -> Option<Module> {
        self.modules_left = self.modules_left.checked_sub(1)?;
        let key = (Arc::as_ptr(&from.hint), specifier.clone());
        self.relayed.get(&key).cloned().unwrap_or_else(|| {
            let module = self.open(&from.path, specifier, from.loader);
            self.relayed.insert(key, module.clone());
            module
        })
    }

    /// A CommonJS module is the value that it assigns.
    fn whole(&mut self, module: Module) -> Imported {
        let assigns = module.loader == Loader::Require || module.hint.relays.stars.is_empty();
        self.modules_left = MAX_MODULES;
        let holds = if assigns { self.export(&module, "default").holds } else { Vec::new() };
        Imported { holds, module: Some(module) }
    }

    fn export(&mut self, module: &Module, name: &str) -> Imported {
        let hint = &*module.hint;
        let mut found = Imported { holds: hint.exports.get(name).cloned().unwrap_or_default(), module: None };
        let model = self.spread.tree.model;
        // Most types have fields of imported types, and a file that never names one cannot read it.
        let is_read = |it: &&Relay| it.field.as_ref().is_none_or(|name| model.spellings(name).next().is_some());
        for relay in hint.relays.named.get(name).into_iter().flatten().filter(is_read).take(MAX_MODULES) {
            let Some(source) = self.follow(module, &relay.specifier) else { continue };
            let holds = source.hint.exports.get("default").cloned().unwrap_or_default();
            let source = Imported { holds, module: Some(source) };
            let value = relay.path.iter().flatten().fold(source, |owner, name| self.search(&owner, name));
            let is_itself = relay.way == Holds::SYMBOL && !relay.is_called;
            let inside = value.module.iter().filter(|_| !is_itself).flat_map(|it| &it.hint.all_exports);
            let holds = value.holds.iter().chain(inside).map(|&it| if relay.is_called { it.result() } else { it });
            found.holds.extend(holds.map(|it| it.at_end_of(relay.way)).filter(|it| !it.is_empty()));
            found.module = value.module.filter(|_| is_itself).or(found.module);
        }
        let is_found = |it: &Imported| !it.holds.is_empty() || it.module.is_some();
        if is_found(&found) || hint.relays.stars.is_empty() || hint.relays.named.contains_key(name) {
            return found;
        }
        let mut passed_on = hint.relays.stars.iter().take(MAX_MODULES).filter_map(|star| {
            let source = self.follow(module, star)?;
            Some(self.export(&source, name))
        });
        passed_on.find(is_found).unwrap_or_default()
    }

    fn search(&mut self, owner: &Imported, name: &str) -> Imported {
        let mut found = owner.module.as_ref().map(|it| self.export(it, name)).unwrap_or_default();
        // An ES module sees a CommonJS module as its `default`.
        if name == "default" {
            found.module = found.module.or_else(|| owner.module.clone());
        } else {
            found.holds.extend(owner.holds.iter().map(|it| it.member(name)).filter(|it| !it.is_empty()));
        }
        found
    }

    fn member(&mut self, owner: &Imported, name: &str) -> Imported {
        self.modules_left = MAX_MODULES;
        self.search(owner, name)
    }

    fn bind_specifier(&mut self, specifier: &ImportDeclarationSpecifier<'a>, module: &Imported) {
        let value = match specifier {
            ImportDeclarationSpecifier::ImportSpecifier(it) => self.member(module, &it.imported.name()),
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
