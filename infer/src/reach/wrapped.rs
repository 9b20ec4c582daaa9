//! The imports inside a top-level value or type.

use oxc_ast::{AstKind, ast::*};

use super::{Holds, Step, relays::Origin, top_level::Reader};
use crate::{lower::Callable, tree::key_name};

/// How many parts of one value or type are looked at.
const MAX_PARTS: usize = 200;

/// What gives a name its meaning.
#[derive(Clone, Copy)]
pub(super) enum Declared<'a> {
    Variable(&'a VariableDeclarator<'a>),
    Other(&'a Declaration<'a>),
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

pub(super) struct Search<'r, 'a> {
    reader: &'r mut Reader<'a>,
    found: Vec<Origin<'a>>,
    parts_left: usize,
}

impl<'r, 'a> Search<'r, 'a> {
    pub fn run(reader: &'r mut Reader<'a>, start: impl FnOnce(&mut Self)) -> Vec<Origin<'a>> {
        let mut search = Self { reader, found: Vec::new(), parts_left: MAX_PARTS };
        start(&mut search);
        search.found
    }

    fn takes_part(&mut self) -> bool {
        self.parts_left = self.parts_left.saturating_sub(1);
        self.parts_left > 0
    }

    fn add(&mut self, origin: Option<Origin<'a>>) {
        self.found.extend(origin.filter(|it| it.own_name().is_none_or(|name| self.reader.has_imports(name))));
    }

    /// Searches a part, and gives what it has. `step` leads there from the whole.
    fn behind(&mut self, step: Step, search: impl FnOnce(&mut Self)) -> &mut [Origin<'a>] {
        let start = self.found.len();
        search(self);
        self.found[start..].iter_mut().for_each(|it| it.place.way = it.place.way.behind(step));
        &mut self.found[start..]
    }

    fn remotely(&mut self, search: impl FnOnce(&mut Self)) {
        let start = self.found.len();
        search(self);
        self.found[start..].iter_mut().for_each(|it| it.place.is_remote = true);
    }

    fn field(&mut self, name: Option<&'a str>, search: impl FnOnce(&mut Self)) {
        if let Some(name) = name {
            let found = self.behind(Step::member(name), search);
            found.iter_mut().for_each(|it| it.place.field = it.place.field.or(Some(name)));
        }
    }

    pub fn declaration(&mut self, declared: Declared<'a>) {
        match declared {
            _ if !self.takes_part() => {}
            Declared::Variable(it) if it.id.is_binding_identifier() => self.typed_value(&it.type_annotation, &it.init),
            Declared::Other(Declaration::ClassDeclaration(it)) => self.class(it),
            Declared::Other(Declaration::FunctionDeclaration(it)) => self.function(it),
            Declared::Other(Declaration::TSInterfaceDeclaration(it)) => self.interface(it),
            Declared::Other(Declaration::TSTypeAliasDeclaration(it)) => self.declared(&it.type_annotation),
            Declared::Other(Declaration::TSNamespaceDeclaration(it))
                if let TSNamespaceDeclarationBody::TSModuleBlock(block) = &it.body =>
            {
                let declarations = block.body.iter().take(MAX_PARTS).filter_map(|statement| match statement {
                    Statement::ExportDeclaration(it) => Some(&it.declaration),
                    _ => statement.as_declaration(),
                });
                for declaration in declarations {
                    Declared::each(declaration, |name, declared| {
                        self.field(Some(name), |it| it.remotely(|it| it.declaration(declared)))
                    });
                }
            }
            _ => {}
        }
    }

    fn typed_value(&mut self, annotation: &'a Annotation<'a>, value: &'a Option<Expression<'a>>) {
        self.annotated(annotation.as_deref());
        value.iter().for_each(|it| self.value(it));
    }

    pub fn value(&mut self, value: &'a Expression<'a>) {
        if !self.takes_part() {
            return;
        }
        if let origin @ Some(_) = self.reader.origin(value) {
            return self.add(origin);
        }
        match value.get_inner_expression() {
            Expression::ObjectExpression(it) => it.properties.iter().take(MAX_PARTS).for_each(|it| self.entry(it)),
            Expression::ArrayExpression(it) => {
                for item in it.elements.iter().take(MAX_PARTS) {
                    match item {
                        ArrayExpressionElement::SpreadElement(it) => self.value(&it.argument),
                        _ if let Some(item) = item.as_expression() => _ = self.behind(Step::ANY, |it| it.value(item)),
                        _ => {}
                    }
                }
            }
            Expression::CallExpression(it) if it.callee.is_specific_member_access("Object", "freeze") => {
                it.arguments.first().and_then(Argument::as_expression).into_iter().for_each(|it| self.value(it));
            }
            Expression::AssignmentExpression(it) => self.value(&it.right),
            Expression::ConditionalExpression(it) => {
                [&it.consequent, &it.alternate].into_iter().for_each(|it| self.value(it))
            }
            Expression::LogicalExpression(it) => [&it.left, &it.right].into_iter().for_each(|it| self.value(it)),
            Expression::ClassExpression(it) => self.class(it),
            Expression::FunctionExpression(it) => self.function(it),
            Expression::ArrowFunctionExpression(function) => {
                self.behind(Step::RESULT, |it| it.result(AstKind::ArrowFunctionExpression(function)));
            }
            _ => {}
        }
    }

    fn entry(&mut self, entry: &'a ObjectPropertyKind<'a>) {
        match entry {
            ObjectPropertyKind::SpreadProperty(it) => self.value(&it.argument),
            ObjectPropertyKind::ObjectProperty(property) => {
                self.behind(Step::named(key_name(&property.key)), |it| match &property.value {
                    Expression::FunctionExpression(getter) if property.kind == PropertyKind::Get => {
                        it.result(AstKind::Function(getter))
                    }
                    value => it.value(value),
                });
            }
        }
    }

    pub fn function(&mut self, function: &'a Function<'a>) {
        self.behind(Step::RESULT, |it| it.result(AstKind::Function(function)));
    }

    /// As much of it as a summary keeps.
    fn result(&mut self, function: AstKind<'a>) {
        let Some(function) = Callable::of(function) else { return };
        self.remotely(|it| it.annotated(function.return_type));
        for result in function.is_small().then(|| function.results()).into_iter().flatten().flatten() {
            self.value(result);
        }
    }

    pub fn class(&mut self, class: &'a Class<'a>) {
        class.heritage.iter().for_each(|base| self.remotely(|it| it.value(&base.expression)));
        for element in &class.body.body {
            match element {
                ClassElement::PropertyDefinition(field) => {
                    self.member(key_name(&field.key), |it| it.typed_value(&field.type_annotation, &field.value));
                }
                ClassElement::MethodDefinition(it) if it.kind.is_constructor() => {
                    for field in it.value.params.items.iter().filter(|it| it.has_modifier()) {
                        let name = field.pattern.get_binding_identifier().map(|it| it.name.as_str());
                        self.member(name, |it| it.annotated(field.type_annotation.as_deref()));
                    }
                }
                ClassElement::MethodDefinition(getter) if getter.kind.is_get() => {
                    self.member(key_name(&getter.key), |it| it.result(AstKind::Function(&getter.value)));
                }
                ClassElement::MethodDefinition(method) => {
                    self.member(key_name(&method.key), |it| it.function(&method.value))
                }
                _ => {}
            }
        }
    }

    fn member(&mut self, name: Option<&'a str>, search: impl FnOnce(&mut Search<'_, 'a>)) {
        if let Some(name) = name {
            let origins = Search::run(self.reader, search);
            self.reader.relays.add_member(name, &origins);
        }
    }

    pub fn interface(&mut self, interface: &'a TSInterfaceDeclaration<'a>) {
        for base in &interface.extends {
            self.remotely(|it| it.reference(&base.type_name, base.type_arguments.as_deref()));
        }
        self.fields(&interface.body.body);
    }

    fn annotated(&mut self, annotation: Option<&'a TSTypeAnnotation<'a>>) {
        annotation.into_iter().for_each(|it| self.declared(&it.type_annotation));
    }

    fn declared(&mut self, declared: &'a TSType<'a>) {
        match declared {
            _ if !self.takes_part() => {}
            TSType::TSUnionType(it) => it.types.iter().for_each(|it| self.declared(it)),
            TSType::TSIntersectionType(it) => it.types.iter().for_each(|part| self.remotely(|it| it.declared(part))),
            TSType::TSArrayType(list) => _ = self.behind(Step::ANY, |it| it.declared(&list.element_type)),
            TSType::TSTypeOperatorType(it) if it.operator == TSTypeOperatorOperator::Readonly => {
                self.declared(&it.type_annotation)
            }
            TSType::TSFunctionType(function) => {
                self.behind(Step::RESULT, |it| it.remotely(|it| it.annotated(Some(&function.return_type))));
            }
            TSType::TSTypeLiteral(it) => self.fields(&it.members),
            TSType::TSTypeReference(it) => self.reference(&it.type_name, it.type_arguments.as_deref()),
            TSType::TSTypeQuery(it) => self.add(it.expr_name.as_ts_type_name().and_then(|it| self.type_origin(it))),
            TSType::TSImportType(it) if let Some(TSImportTypeQualifier::Identifier(name)) = &it.qualifier => {
                self.add(Some(Origin::imported(it.source.value.as_str(), Some(name.name.as_str()))));
            }
            _ => {}
        }
    }

    fn reference(&mut self, name: &TSTypeName<'a>, arguments: Option<&'a TSTypeParameterInstantiation<'a>>) {
        let origin = self.type_origin(name);
        self.add(origin.map(|mut it| {
            it.place.is_remote = it.own_name().is_some();
            it
        }));
        let standard = name.get_identifier_reference().filter(|_| origin.is_none()).map_or("", |it| it.name.as_str());
        let arguments = arguments.map_or(&[][..], |it| &it.params);
        for (nth, argument) in arguments.iter().enumerate() {
            let [first, member, ..] = Holds::SYMBOL.in_type(standard, nth == 0, arguments.len() == 1);
            let (outer, start) = (if member.is_empty() { first } else { member }, self.found.len());
            if !outer.is_empty() {
                self.remotely(|it| it.declared(argument));
                self.found[start..].iter_mut().for_each(|it| it.place.way = it.place.way.at_end_of(outer));
            }
        }
    }

    fn type_origin(&self, name: &TSTypeName<'a>) -> Option<Origin<'a>> {
        match name {
            TSTypeName::IdentifierReference(it) => self.reader.named(it.name.as_str()),
            TSTypeName::QualifiedName(it) => self.type_origin(&it.left)?.at(it.right.name.as_str()),
            TSTypeName::ThisExpression(_) => None,
        }
    }

    fn fields(&mut self, members: &'a [TSSignature<'a>]) {
        for member in members.iter().take(MAX_PARTS) {
            match member {
                TSSignature::TSPropertySignature(field) => {
                    self.field(key_name(&field.key), |it| it.annotated(field.type_annotation.as_deref()));
                }
                TSSignature::TSMethodSignature(method) => {
                    let result = |it: &mut Self| it.remotely(|it| it.annotated(method.return_type.as_deref()));
                    self.field(key_name(&method.key), |it| match method.kind {
                        TSMethodSignatureKind::Method => _ = it.behind(Step::RESULT, result),
                        _ => result(it),
                    });
                }
                TSSignature::TSIndexSignature(index) => {
                    self.behind(Step::ANY, |it| it.annotated(Some(&index.type_annotation)));
                }
                _ => {}
            }
        }
    }
}

type Annotation<'a> = Option<oxc_allocator::Box<'a, TSTypeAnnotation<'a>>>;

/// The expression that is the whole body of a function.
pub(super) fn sole_result<'a>(function: &'a Expression<'a>) -> Option<&'a Expression<'a>> {
    let kind = match function {
        Expression::ArrowFunctionExpression(it) => AstKind::ArrowFunctionExpression(it),
        Expression::FunctionExpression(it) => AstKind::Function(it),
        _ => return None,
    };
    Callable::of(kind)?.sole_result()
}
