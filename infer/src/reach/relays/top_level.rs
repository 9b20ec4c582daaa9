//! Reads a module's relays from its top-level statements, where a name has one meaning, so this needs no scopes.

use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Origin, Relays, search::Search};
use crate::{
    jsdoc::{self, Typedef},
    lower::{Receiver, flattened, is_module_helper},
    tree::{key_name, string_literal},
};

/// Through how many top-level names an export is searched for imports.
const MAX_OWN_NAMES: usize = 16;

impl Relays {
    pub fn of<'a>(program: &'a Program<'a>) -> Self {
        let mut reader = Reader {
            program,
            names: FxHashMap::default(),
            searched: SmallVec::new(),
            receiver: None,
            relays: Self::default(),
        };
        reader.names.reserve(program.body.len());
        program.body.iter().for_each(|it| reader.declare(it));
        let typedefs: Vec<_> = jsdoc::typedefs(program).collect();
        typedefs.iter().for_each(|&it| reader.declare_typedef(it));
        typedefs.iter().for_each(|it| reader.export_name(it.name, it.name));
        let is_ambient = program.source_type.is_typescript_definition();
        program.body.iter().for_each(|it| reader.export(it, is_ambient));
        reader.relays.shrink();
        reader.relays
    }
}

pub(super) struct Reader<'a> {
    pub program: &'a Program<'a>,
    names: FxHashMap<&'a str, Meaning<'a>>,
    /// The names that are being searched, innermost last.
    pub searched: SmallVec<[&'a str; MAX_OWN_NAMES]>,
    /// The innermost literal or class in the last of those.
    pub receiver: Option<Receiver<'a>>,
    pub relays: Relays,
}

enum Meaning<'a> {
    Imported(Origin<'a>),
    Unsearched(SmallVec<[Declared<'a>; 2]>),
    Searched { has_imports: bool },
}

/// What gives a name its meaning.
#[derive(Clone, Copy)]
pub(super) enum Declared<'a> {
    Variable(&'a VariableDeclarator<'a>),
    Other(&'a Declaration<'a>),
    /// A later assignment or call.
    Changed(&'a Expression<'a>),
    /// A `@typedef`, by its position.
    Typedef(u32),
    /// The statement that declares it, which may have a `@type`.
    Statement(Span),
}

impl<'a> Declared<'a> {
    pub fn each(declaration: &'a Declaration<'a>, mut visit: impl FnMut(&'a str, Self)) {
        let Declaration::VariableDeclaration(variables) = declaration else {
            return declaration.id().into_iter().for_each(|it| visit(it.name.as_str(), Self::Other(declaration)));
        };
        for it in &variables.declarations {
            match &it.id {
                BindingPattern::BindingIdentifier(name) => visit(name.name.as_str(), Self::Variable(it)),
                pattern => pattern
                    .get_binding_identifiers()
                    .iter()
                    .for_each(|name| visit(name.name.as_str(), Self::Variable(it))),
            }
        }
    }
}

impl<'a> Reader<'a> {
    fn declare(&mut self, statement: &'a Statement<'a>) {
        let declaration = match statement {
            Statement::ImportDeclaration(import) => {
                for specifier in import.specifiers.iter().flatten() {
                    let name = match specifier {
                        ImportDeclarationSpecifier::ImportSpecifier(it) => Some(it.imported.name().as_str()),
                        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => Some("default"),
                        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => None,
                    };
                    let origin = Origin::imported(import.source.value.as_str(), name);
                    self.names.insert(specifier.local().name.as_str(), Meaning::Imported(origin));
                }
                return;
            }
            Statement::ExpressionStatement(_) => return self.add_change(statement),
            Statement::IfStatement(_) | Statement::TryStatement(_) => {
                return flattened(std::slice::from_ref(statement)).for_each(|it| self.add_change(it));
            }
            Statement::ExportDeclaration(it) => Some(&it.declaration),
            _ => statement.as_declaration(),
        };
        let Some(declaration) = declaration else { return };
        if let Declaration::VariableDeclaration(it) = declaration {
            for declarator in &it.declarations {
                let init = declarator.init.as_ref().filter(|_| declarator.type_annotation.is_none());
                let origin = init.and_then(|it| self.alias(it));
                self.bind(&declarator.id, origin.filter(|it| it.own_name().is_none()));
            }
        }
        let mut may_have_type = !self.program.source_type.is_typescript();
        Declared::each(declaration, |name, declared| {
            self.add_meaning(name, declared);
            if std::mem::take(&mut may_have_type) && matches!(declared, Declared::Variable(_)) {
                self.add_meaning(name, Declared::Statement(statement.span()));
            }
        });
    }

    fn declare_typedef(&mut self, typedef: Typedef<'a>) {
        match typedef.import {
            Some(it) => {
                let origin = Origin::imported(it.specifier, Some(it.name));
                self.names.entry(typedef.name).or_insert(Meaning::Imported(origin));
            }
            None => self.add_meaning(typedef.name, Declared::Typedef(typedef.at)),
        }
    }

    fn add_meaning(&mut self, name: &'a str, declared: Declared<'a>) {
        if let Meaning::Unsearched(all) = self.names.entry(name).or_insert(Meaning::Unsearched(SmallVec::new())) {
            all.push(declared);
        }
    }

    fn add_change(&mut self, statement: &'a Statement<'a>) {
        if let Statement::ExpressionStatement(it) = statement
            && let Some(Meaning::Unsearched(all)) = changed_name(&it.expression).and_then(|it| self.names.get_mut(it))
        {
            all.push(Declared::Changed(&it.expression));
        }
    }

    fn bind(&mut self, pattern: &BindingPattern<'a>, origin: Option<Origin<'a>>) {
        match (pattern, origin) {
            (BindingPattern::BindingIdentifier(it), Some(origin)) => {
                self.names.insert(it.name.as_str(), Meaning::Imported(origin));
            }
            (BindingPattern::ObjectPattern(it), Some(origin)) => {
                it.properties.iter().for_each(|it| self.bind(&it.value, key_name(&it.key).map(|key| origin.at(key))));
            }
            _ => {}
        }
    }

    /// Whether there is an import inside a top-level name. The first time, this adds its relays.
    pub fn has_imports(&mut self, name: &'a str) -> bool {
        let declarations = match self.names.get_mut(name) {
            Some(Meaning::Searched { has_imports }) => return *has_imports,
            Some(Meaning::Unsearched(it)) if self.searched.len() < MAX_OWN_NAMES => std::mem::take(it),
            _ => return false,
        };
        // A cycle may come to an import later.
        self.names.insert(name, Meaning::Searched { has_imports: true });
        self.searched.push(name);
        let outer = self.receiver.take();
        let members = self.relays.member_count();
        let mut origins = Search::run(self, |search| declarations.into_iter().for_each(|it| search.declaration(it)));
        self.searched.pop();
        self.receiver = outer;
        origins.retain(|it| it.own_name() != Some(name));
        self.relays.add(name, &origins, false);
        let has_imports = !origins.is_empty() || self.relays.member_count() > members;
        self.names.insert(name, Meaning::Searched { has_imports });
        has_imports
    }

    pub fn named(&self, name: &'a str) -> Option<Origin<'a>> {
        Some(if let Meaning::Imported(origin) = self.names.get(name)? { *origin } else { Origin::own(name) })
    }

    /// A module or a top-level name, or a member of one.
    pub fn alias(&self, expression: &Expression<'a>) -> Option<Origin<'a>> {
        match expression.get_inner_expression() {
            Expression::Identifier(it) => self.named(it.name.as_str()),
            Expression::StaticMemberExpression(it) => Some(self.alias(&it.object)?.at(it.property.name.as_str())),
            Expression::AssignmentExpression(it) => self.alias(&it.right),
            Expression::CallExpression(it) => match (it.callee_name()?, it.arguments.first()?.as_expression()?) {
                ("require", first) => Some(Origin::imported(string_literal(first)?, None)),
                (name, first) if is_module_helper(name) => self.alias(first).filter(|it| it.is_module()),
                _ => None,
            },
            _ => None,
        }
    }
}

/// The variable of `name.a = …`, `name.push(…)`, `Object.assign(name, …)` or a compiled namespace.
fn changed_name<'a>(statement: &'a Expression<'a>) -> Option<&'a str> {
    let mut object = match statement {
        Expression::AssignmentExpression(it) => match it.left.as_member_expression() {
            Some(target) => target.object(),
            None => return it.left.get_identifier_name(),
        },
        Expression::CallExpression(it)
            if let [Argument::LogicalExpression(seed)] = &it.arguments[..]
                && it.callee.is_function() =>
        {
            &seed.left
        }
        Expression::CallExpression(it) => match it.callee.as_member_expression()?.object() {
            owner if owner.is_specific_id("Object") => it.arguments.first()?.as_expression()?,
            owner => owner,
        },
        _ => return None,
    };
    while let Some(member) = object.as_member_expression() {
        object = member.object();
    }
    Some(object.get_identifier_reference()?.name.as_str())
}
