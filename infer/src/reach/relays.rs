//! The exports that a module passes on from other modules.
//!
//! Only top-level statements are read, where a name has one meaning, so this needs no scopes.

use oxc_ast::ast::*;
use rustc_hash::FxHashMap;

use super::{Holds, wrapped::sole_result};
use crate::{
    lower::is_module_helper,
    tree::{key_name, string_literal},
    value::Name,
};

/// What the relays of one module may take. Any number of exports can repeat one table or one long specifier.
const MAX_BYTES: usize = 4 << 20;
/// How many imports are kept for one variable.
const MAX_WRAPPED: usize = 32;

/// A module, or with `name` one of its exports.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    specifier: &'a str,
    name: Option<&'a str>,
    /// A member of that export.
    member: Option<&'a str>,
    /// What it returns.
    is_called: bool,
    pub place: Place<'a>,
}

/// Where an import is inside a value or a type of this module.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    /// What that would hold if the import were a symbol.
    pub way: Holds,
    /// The member of a type by which it is read.
    pub field: Option<&'a str>,
}

impl<'a> Origin<'a> {
    fn new(specifier: &'a str, name: Option<&'a str>) -> Self {
        Self { specifier, name, member: None, is_called: false, place: Place { way: Holds::SYMBOL, field: None } }
    }

    fn at(self, key: &'a str) -> Option<Self> {
        match (self.name, self.member) {
            _ if self.is_called => None,
            (None, _) => Some(Self { name: Some(key), ..self }),
            (_, None) => Some(Self { member: Some(key), ..self }),
            _ => None,
        }
    }
}

pub(super) struct Relay {
    pub specifier: Name,
    /// The names that lead from that module to the value.
    pub path: [Option<Name>; 2],
    pub is_called: bool,
    /// As in [`Place`].
    pub way: Holds,
    pub field: Option<Name>,
}

#[derive(Default)]
pub(super) struct Relays {
    /// A table or a type has one for each part that is imported. Those that are the whole come first.
    pub named: FxHashMap<Name, Vec<Relay>>,
    /// The modules whose exports are all passed on.
    pub stars: Vec<Name>,
    bytes: usize,
}

impl Relays {
    pub fn of(program: &Program<'_>) -> Self {
        let mut reader = Reader::default();
        program.body.iter().for_each(|it| reader.declare(it));
        program.body.iter().for_each(|it| reader.export(it));
        // A search for one name looks into only so many modules.
        reader.relays.named.values_mut().for_each(|it| it.sort_by_key(|it| it.way != Holds::SYMBOL));
        reader.relays
    }

    pub fn is_empty(&self) -> bool {
        self.named.is_empty() && self.stars.is_empty()
    }

    fn add<'a>(&mut self, name: &str, origins: impl IntoIterator<Item = Origin<'a>>) {
        for it in origins {
            if !self.has_room_for(it) {
                return;
            }
            let relay = Relay {
                specifier: it.specifier.into(),
                path: [it.name, it.member].map(|it| it.map(Name::from)),
                is_called: it.is_called,
                way: it.place.way,
                field: it.place.field.map(Name::from),
            };
            self.named.entry(name.into()).or_default().push(relay);
        }
    }

    fn add_all(&mut self, origin: Option<Origin<'_>>) {
        let star = origin.filter(|&it| it.name.is_none() && !it.is_called && self.has_room_for(it));
        self.stars.extend(star.map(|it| it.specifier.into()));
    }

    fn has_room_for(&mut self, origin: Origin<'_>) -> bool {
        let names = [Some(origin.specifier), origin.name, origin.member, origin.place.field];
        self.bytes += size_of::<Relay>() + names.into_iter().flatten().map(str::len).sum::<usize>();
        self.bytes <= MAX_BYTES
    }
}

#[derive(Default)]
pub(super) struct Reader<'a> {
    /// The top-level names that stand for something imported.
    locals: FxHashMap<&'a str, Origin<'a>>,
    /// Those that have something imported inside.
    pub wrappers: FxHashMap<&'a str, Vec<Origin<'a>>>,
    relays: Relays,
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
                    self.locals
                        .insert(specifier.local().name.as_str(), Origin::new(import.source.value.as_str(), name));
                }
                return;
            }
            Statement::ExportDeclaration(it) => Some(&it.declaration),
            _ => statement.as_declaration(),
        };
        match declaration {
            Some(Declaration::VariableDeclaration(it)) => {
                for declarator in &it.declarations {
                    let annotated = || self.type_origin(&declarator.type_annotation.as_ref()?.type_annotation);
                    let origin = declarator.init.as_ref().and_then(|it| self.origin(it)).or_else(annotated);
                    self.bind(&declarator.id, origin);
                    if origin.is_none() && !self.locals.is_empty() {
                        self.bind_wrapper(declarator);
                    }
                }
            }
            Some(Declaration::TSTypeAliasDeclaration(it)) => {
                self.relays.add(&it.id.name, self.origins_in_type(&it.type_annotation))
            }
            Some(Declaration::TSInterfaceDeclaration(it)) => {
                self.relays.add(&it.id.name, self.origins_in_fields(&it.body.body))
            }
            _ => {}
        }
    }

    fn bind(&mut self, pattern: &BindingPattern<'a>, origin: Option<Origin<'a>>) {
        match (pattern, origin) {
            (BindingPattern::BindingIdentifier(it), Some(origin)) => _ = self.locals.insert(it.name.as_str(), origin),
            (BindingPattern::ObjectPattern(it), Some(origin)) => {
                it.properties
                    .iter()
                    .for_each(|it| self.bind(&it.value, key_name(&it.key).and_then(|key| origin.at(key))));
            }
            _ => {}
        }
    }

    fn bind_wrapper(&mut self, declarator: &'a VariableDeclarator<'a>) {
        let (Some(name), Some(init)) = (declarator.id.get_binding_identifier(), &declarator.init) else { return };
        let inside = self.origins_in(init);
        if !inside.is_empty() {
            self.wrappers.insert(name.name.as_str(), inside[..inside.len().min(MAX_WRAPPED)].to_vec());
        }
    }

    fn local(&self, name: &str) -> Option<Origin<'a>> {
        self.locals.get(name).copied()
    }

    pub fn origin(&self, expression: &Expression<'a>) -> Option<Origin<'a>> {
        match expression.get_inner_expression() {
            Expression::Identifier(it) => self.local(&it.name),
            Expression::StaticMemberExpression(it) => self.origin(&it.object)?.at(it.property.name.as_str()),
            Expression::AssignmentExpression(it) => self.origin(&it.right),
            Expression::CallExpression(it) => {
                let first = it.arguments.first()?.as_expression()?;
                match it.callee_name()? {
                    "require" => Some(Origin::new(string_literal(first)?, None)),
                    name if is_module_helper(name) => self.origin(first).filter(|it| it.name.is_none()),
                    // symbolFor("name")
                    _ if it.arguments.len() == 1 && first.is_string_literal() => {
                        self.origin(&it.callee).filter(|it| !it.is_called).map(|it| Origin { is_called: true, ..it })
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// A function that only returns an import may be a getter for it.
    fn entry_origins(&self, value: &'a Expression<'a>) -> Vec<Origin<'a>> {
        let got = sole_result(value).and_then(|it| self.origin(it));
        got.into_iter().chain(self.origins_in(value)).collect()
    }

    pub fn type_origin(&self, declared: &TSType<'a>) -> Option<Origin<'a>> {
        match declared {
            TSType::TSTypeReference(it) => self.name_origin(&it.type_name),
            TSType::TSTypeQuery(it) => self.name_origin(it.expr_name.as_ts_type_name()?),
            _ => None,
        }
    }

    fn name_origin(&self, name: &TSTypeName<'a>) -> Option<Origin<'a>> {
        match name {
            TSTypeName::IdentifierReference(it) => self.local(&it.name),
            TSTypeName::QualifiedName(it) => self.name_origin(&it.left)?.at(it.right.name.as_str()),
            TSTypeName::ThisExpression(_) => None,
        }
    }

    fn export(&mut self, statement: &'a Statement<'a>) {
        match statement {
            Statement::ExportFromDeclaration(export) => {
                for it in &export.specifiers {
                    let origin = Origin::new(export.source.value.as_str(), Some(it.local.name().as_str()));
                    self.relays.add(&it.exported.name(), Some(origin));
                }
            }
            Statement::ExportAllDeclaration(it) => {
                let origin = Some(Origin::new(it.source.value.as_str(), None));
                match &it.exported {
                    Some(name) => self.relays.add(&name.name(), origin),
                    None => self.relays.add_all(origin),
                }
            }
            Statement::ExportNamedDeclaration(it) => {
                it.specifiers.iter().for_each(|it| self.export_local(&it.exported.name(), &it.local.name()));
            }
            Statement::ExportDeclaration(export) if let Declaration::VariableDeclaration(it) = &export.declaration => {
                for name in it.declarations.iter().flat_map(|it| it.id.get_binding_identifiers()) {
                    self.export_local(&name.name, &name.name);
                }
            }
            Statement::ExportDefaultDeclaration(it) if let Some(value) = it.declaration.as_expression() => {
                self.relays.add("default", self.origins_in(value));
            }
            Statement::ExpressionStatement(it) => self.export_commonjs(&it.expression),
            _ => {}
        }
    }

    fn export_local(&mut self, name: &str, local: &str) {
        let inside = self.wrappers.get(local).into_iter().flatten().copied();
        self.relays.add(name, self.local(local).into_iter().chain(inside));
    }

    fn export_commonjs(&mut self, expression: &'a Expression<'a>) {
        match expression {
            Expression::AssignmentExpression(it) => match it.left.as_member_expression() {
                Some(target) if target.is_specific_member_access("module", "exports") => self.export_entries(&it.right),
                Some(target)
                    if is_exports(target.object())
                        && let Some(name) = target.static_property_name() =>
                {
                    self.relays.add(name, self.origins_in(&it.right));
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
                properties.for_each(|it| self.relays.add(&name.value, self.entry_origins(&it.value)));
            }
            // Babel's Object.keys(source).forEach(…)
            (Expression::StaticMemberExpression(each), _)
                if let Expression::CallExpression(keys) = &each.object
                    && keys.callee.is_specific_member_access("Object", "keys") =>
            {
                self.relays.add_all(keys.arguments.first().and_then(|it| self.origin(it.as_expression()?)));
            }
            _ if call.callee_name().is_some_and(is_module_helper) || arguments.clone().any(is_exports) => {
                arguments.for_each(|it| self.export_entries(it));
            }
            _ => {}
        }
    }

    fn export_entries(&mut self, source: &'a Expression<'a>) {
        let Expression::ObjectExpression(literal) = source else {
            let origin = self.origin(source);
            if origin.is_none_or(|it| it.name.is_some()) {
                self.relays.add("default", self.origins_in(source));
            }
            return self.relays.add_all(origin);
        };
        for property in &literal.properties {
            match property {
                ObjectPropertyKind::SpreadProperty(it) => self.relays.add_all(self.origin(&it.argument)),
                ObjectPropertyKind::ObjectProperty(it) if let Some(name) = key_name(&it.key) => {
                    self.relays.add(name, self.entry_origins(&it.value));
                }
                ObjectPropertyKind::ObjectProperty(_) => {}
            }
        }
    }
}

fn is_exports(expression: &Expression<'_>) -> bool {
    expression.is_specific_id("exports") || expression.is_specific_member_access("module", "exports")
}
