//! What a file adds to the declarations and objects of others.
//!
//! This is asked of every file of a program, so it takes the syntax alone. Where that is unsure, it lists too much.

use std::path::Path;

use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    imports::{constant, required, specifiers},
    resolve::triple_slash::{Reference, references},
};
use crate::{
    limits::MAX_HOPS,
    model::{Loader, Name},
    source::key_name,
};

#[derive(Default)]
pub(crate) struct Contributions {
    pub declarations: Vec<Mergeable>,
    pub patches: Vec<Patch>,
    /// The `import` and `export … from` statements, whose names are bound before any code runs.
    pub links: Vec<Span>,
    pub(crate) imports: Vec<(Name, Loader)>,
    pub(crate) references: Vec<Reference>,
}

/// A declaration that TypeScript merges with those of the same name in other files.
#[derive(Clone)]
pub(crate) struct Mergeable {
    pub name: Name,
    pub span: Span,
    pub kind: MergeableKind,
    pub place: Place,
    pub is_in_namespace: bool,
    pub members: Vec<Name>,
    /// The expressions of its computed keys.
    pub computed: Vec<Span>,
    /// It has a base or an index signature.
    pub is_open: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MergeableKind {
    /// Or a class.
    Interface,
    Enum,
    /// Or the body of `declare module` or of a script, which have no name.
    Namespace,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Place {
    Exported,
    /// In a script, or in `declare global`.
    Global,
    /// In `declare module "…"`.
    Module(Name),
}

/// A write to an object that the file imports or finds in the global scope.
#[derive(Clone)]
pub(crate) struct Patch {
    pub owner: Owner,
    /// Absent when it is computed.
    pub name: Option<Name>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Owner {
    Symbol,
    /// The module of this specifier, or something in it.
    Import(Name),
    Global,
}

impl Contributions {
    /// A file that does not parse has none.
    pub fn of(path: &Path, text: &str) -> Self {
        let mut contributions = Self::default();
        _ = symlint_syntax::parse(path, text, |script| contributions.add(script.program, script.embedded));
        contributions
    }

    /// The innermost named declaration around `span`, under each name that it is exported by.
    pub fn declared_at(&self, span: Span) -> impl Iterator<Item = &Mergeable> {
        let around = self.declarations.iter().filter(move |it| it.span.contains_inclusive(span) && !it.name.is_empty());
        let innermost = around.clone().map(|it| it.span.size()).min();
        around.filter(move |it| Some(it.span.size()) == innermost)
    }

    pub fn add(&mut self, program: &Program<'_>, is_embedded: bool) {
        self.imports.extend(specifiers(program).into_iter().map(|it| (it.text.into(), it.loader)));
        self.references.extend(references(program.source_text));
        let links = program
            .body
            .iter()
            .filter(|it| matches!(it, Statement::ImportDeclaration(_) | Statement::ExportFromDeclaration(_)));
        self.links.extend(links.map(GetSpan::span));
        let mut writes = Writes::default();
        writes.visit_program(program);
        self.patches.extend(writes.into_patches());
        if !program.source_type.is_typescript() {
            return;
        }
        let is_module = is_embedded || program.body.iter().any(is_module_syntax);
        let place = if is_module { Place::Exported } else { Place::Global };
        let lists_exports = is_module && !program.source_type.is_typescript_definition();
        self.add_block(&program.body, &Mergeable::new("", program.span, place), lists_exports);
    }

    /// Adds `block` itself, with what it declares as its members, and all that is in it.
    fn add_block(&mut self, body: &[Statement<'_>], block: &Mergeable, lists_exports: bool) {
        let (mut members, listed) = (Vec::new(), listed_exports(body));
        for statement in body {
            let declaration = match statement {
                Statement::ExportDeclaration(it) => Some(&it.declaration),
                other => other.as_declaration(),
            };
            let (first, is_exported) = (self.declarations.len(), statement.is_module_declaration());
            let inner = |name: &str| Mergeable {
                is_in_namespace: !block.name.is_empty(),
                ..Mergeable::new(name, statement.span(), block.place.clone())
            };
            match (statement, declaration) {
                (Statement::ExportDefaultDeclaration(it), _) => match &it.declaration {
                    ExportDefaultDeclarationKind::TSInterfaceDeclaration(it) => {
                        self.add_interface(it, inner(&it.id.name))
                    }
                    _ => continue,
                },
                (_, Some(declaration)) => {
                    members.extend(declared_names(declaration));
                    self.add_declaration(declaration, &inner);
                }
                _ => continue,
            }
            let Some(own) = self.declarations.get(first..).and_then(<[_]>::last).cloned() else { continue };
            match listed.get(&*own.name) {
                Some(names) => {
                    self.declarations.extend(names.iter().map(|&it| Mergeable { name: it.into(), ..own.clone() }))
                }
                None if lists_exports && !is_exported && own.place == Place::Exported => {
                    self.declarations.truncate(first)
                }
                None => {}
            }
        }
        self.declarations.push(Mergeable { members, ..block.clone() });
    }

    fn add_declaration(&mut self, declaration: &Declaration<'_>, named: &dyn Fn(&str) -> Mergeable) {
        match declaration {
            Declaration::TSInterfaceDeclaration(it) => self.add_interface(it, named(&it.id.name)),
            Declaration::ClassDeclaration(it) if let Some(id) = &it.id => {
                self.declarations.push(Mergeable { kind: MergeableKind::Interface, is_open: true, ..named(&id.name) });
            }
            Declaration::TSEnumDeclaration(it) => {
                let members = it.body.members.iter().map(|it| it.id.static_name().as_str().into()).collect();
                self.declarations.push(Mergeable { kind: MergeableKind::Enum, members, ..named(&it.id.name) });
            }
            Declaration::TSNamespaceDeclaration(it) => self.add_namespace(it, named(&it.id.name)),
            Declaration::TSGlobalDeclaration(it) => {
                self.add_block(&it.body.body, &Mergeable::new("", it.span, Place::Global), false);
            }
            Declaration::TSExternalModuleDeclaration(it) if let Some(body) = &it.body => {
                self.add_block(
                    &body.body,
                    &Mergeable::new("", it.span, Place::Module(it.id.value.as_str().into())),
                    false,
                );
            }
            _ => {}
        }
    }

    fn add_namespace(&mut self, namespace: &TSNamespaceDeclaration<'_>, own: Mergeable) {
        match &namespace.body {
            TSNamespaceDeclarationBody::TSModuleBlock(block) => self.add_block(&block.body, &own, false),
            TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => {
                let name = Name::from(inner.id.name.as_str());
                self.add_namespace(inner, Mergeable { name: name.clone(), is_in_namespace: true, ..own.clone() });
                self.declarations.push(Mergeable { members: vec![name], ..own });
            }
        }
    }

    fn add_interface(&mut self, interface: &TSInterfaceDeclaration<'_>, mut own: Mergeable) {
        (own.kind, own.is_open) = (MergeableKind::Interface, !interface.extends.is_empty());
        for signature in &interface.body.body {
            let key = match signature {
                TSSignature::TSPropertySignature(it) => &it.key,
                TSSignature::TSMethodSignature(it) => &it.key,
                other => {
                    own.is_open |= matches!(other, TSSignature::TSIndexSignature(_));
                    continue;
                }
            };
            match key_name(key) {
                Some(name) => own.members.push(name.into()),
                None => own.computed.push(key.span()),
            }
        }
        self.declarations.push(own);
    }
}

impl Mergeable {
    fn new(name: &str, span: Span, place: Place) -> Self {
        let (members, computed, is_in_namespace, is_open) = Default::default();
        Self {
            name: name.into(),
            span,
            kind: MergeableKind::Namespace,
            place,
            is_in_namespace,
            members,
            computed,
            is_open,
        }
    }
}

fn is_module_syntax(statement: &Statement<'_>) -> bool {
    statement.is_module_declaration()
        || matches!(statement, Statement::TSImportEqualsDeclaration(it) if it.module_reference.is_external())
}

/// The names under which `export { … }`, `export default` and `export =` give each local name.
fn listed_exports<'a>(body: &[Statement<'a>]) -> FxHashMap<&'a str, Vec<&'a str>> {
    let mut listed = FxHashMap::<_, Vec<_>>::default();
    for statement in body {
        let whole = match statement {
            Statement::ExportNamedDeclaration(it) => {
                for specifier in &it.specifiers {
                    listed.entry(specifier.local.name().as_str()).or_default().push(specifier.exported.name().as_str());
                }
                continue;
            }
            Statement::ExportDefaultDeclaration(it) => it.declaration.as_expression(),
            Statement::TSExportAssignment(it) => Some(&it.expression),
            _ => None,
        };
        if let Some(Expression::Identifier(it)) = whole {
            listed.entry(it.name.as_str()).or_default();
        }
    }
    listed
}

fn declared_names(declaration: &Declaration<'_>) -> Vec<Name> {
    let ids = match declaration {
        Declaration::VariableDeclaration(it) => {
            it.declarations.iter().flat_map(|it| it.id.get_binding_identifiers()).collect()
        }
        other => Vec::from_iter(other.id()),
    };
    ids.into_iter().map(|it| it.name.as_str().into()).collect()
}

/// Where a chain of members starts.
#[derive(Clone, Copy)]
enum Root<'a> {
    Symbol,
    Name(&'a str),
    Required(&'a str),
}

#[derive(Default)]
struct Writes<'a> {
    writes: Vec<(Root<'a>, Option<&'a str>)>,
    declared: FxHashSet<&'a str>,
    /// What each name is first given: `const keys = require("./keys")`.
    aliases: FxHashMap<&'a str, Root<'a>>,
}

impl<'a> Writes<'a> {
    fn write(&mut self, object: &Expression<'a>, name: Option<&'a str>) {
        self.writes.extend(root(object).map(|it| (it, name)));
    }

    fn into_patches(self) -> Vec<Patch> {
        let patches = self.writes.iter().filter_map(|&(root, name)| {
            let alias = |it: &Root<'a>| if let Root::Name(name) = it { self.aliases.get(name).copied() } else { None };
            let owner = match std::iter::successors(Some(root), alias).take(MAX_HOPS).last()? {
                Root::Symbol => Owner::Symbol,
                Root::Required(specifier) => Owner::Import(specifier.into()),
                Root::Name(name) if self.declared.contains(name) || matches!(name, "exports" | "module") => {
                    return None;
                }
                Root::Name(_) => Owner::Global,
            };
            Some(Patch { owner, name: name.map(Name::from) })
        });
        patches.collect()
    }
}

fn root<'a>(expression: &Expression<'a>) -> Option<Root<'a>> {
    let mut expression = expression.get_inner_expression();
    if expression.is_specific_id("Symbol")
        || expression.as_member_expression().is_some_and(|it| it.static_property_name() == Some("Symbol"))
    {
        return Some(Root::Symbol);
    }
    while let Some(member) = expression.as_member_expression() {
        expression = member.object().get_inner_expression();
    }
    match expression {
        Expression::Identifier(it) => Some(Root::Name(it.name.as_str())),
        Expression::CallExpression(it) => required(it).map(Root::Required),
        _ => None,
    }
}

impl<'a> Visit<'a> for Writes<'a> {
    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.declared.insert(it.name.as_str());
    }

    fn visit_import_declaration(&mut self, it: &ImportDeclaration<'a>) {
        let names = it.specifiers.iter().flatten().map(|it| it.local().name.as_str());
        self.aliases.extend(names.map(|name| (name, Root::Required(it.source.value.as_str()))));
    }

    fn visit_variable_declarator(&mut self, it: &VariableDeclarator<'a>) {
        if let Some(root) = it.init.as_ref().and_then(root) {
            for name in it.id.get_binding_identifiers() {
                self.aliases.entry(name.name.as_str()).or_insert(root);
            }
        }
        walk::walk_variable_declarator(self, it);
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        if let Some(member) = it.left.as_member_expression() {
            self.write(member.object(), member.static_property_name());
        }
        walk::walk_assignment_expression(self, it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        let argument = |at: usize| it.arguments.get(at).and_then(Argument::as_expression);
        let method = it
            .callee
            .as_member_expression()
            .filter(|it| it.object().is_specific_id("Object") || it.object().is_specific_id("Reflect"));
        match (method.and_then(MemberExpression::static_property_name), argument(0)) {
            (Some("defineProperty" | "set"), Some(object)) => self.write(object, argument(1).and_then(constant)),
            (Some("assign" | "defineProperties" | "setPrototypeOf"), Some(object)) => {
                for source in &it.arguments[1..] {
                    let Argument::ObjectExpression(literal) = source else {
                        self.write(object, None);
                        continue;
                    };
                    for property in &literal.properties {
                        self.write(object, property.as_property().and_then(|it| key_name(&it.key)));
                    }
                }
            }
            _ => {}
        }
        walk::walk_call_expression(self, it);
    }

    fn visit_ts_type(&mut self, _: &TSType<'a>) {}
}
