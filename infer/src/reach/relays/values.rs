//! The imports inside a top-level value.

use oxc_ast::{AstKind, ast::*};

use super::{
    Origin,
    search::{MAX_PARTS, Search},
    top_level::Declared,
};
use crate::{
    lower::{Callable, Receiver},
    reach::{Holds, Step},
    tree::key_name,
};

/// Finding one takes a scan of the members, and they can refer to each other in a circle.
const PARTS_PER_OWN_MEMBER: usize = 10;

impl<'a> Search<'_, 'a> {
    pub fn declaration(&mut self, declared: Declared<'a>) {
        match declared {
            _ if !self.takes_part() => {}
            Declared::Variable(it) if it.id.is_binding_identifier() => {
                self.annotated(it.type_annotation.as_deref());
                self.values(&it.init);
            }
            Declared::Variable(unpacked) => self.anywhere(|it| it.values(&unpacked.init)),
            Declared::Changed(Expression::AssignmentExpression(it)) => self.assignment(it),
            Declared::Changed(Expression::CallExpression(call)) => match &call.callee {
                Expression::FunctionExpression(wrapper) => {
                    self.anywhere(|it| {
                        wrapper.body.iter().flat_map(|it| &it.statements).for_each(|statement| it.stored(statement))
                    });
                }
                _ => self.arguments(&call.arguments),
            },
            Declared::Typedef(at) => self.typedef(at),
            Declared::Statement(code) => self.documented(code),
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
                    Declared::each(declaration, |name, declared| self.field(Some(name), |it| it.declaration(declared)));
                }
            }
            _ => {}
        }
    }

    fn assignment(&mut self, assignment: &'a AssignmentExpression<'a>) {
        let value = |it: &mut Search<'_, 'a>| it.value(&assignment.right);
        match assignment.left.as_member_expression().map(|it| (it.object(), it.static_property_name())) {
            None => value(self),
            Some((Expression::Identifier(_), name)) => self.behind(Step::named(name), |it| value(it)),
            Some((Expression::StaticMemberExpression(owner), name)) if owner.property.name == "prototype" => {
                self.member(name, value);
            }
            Some(_) => self.anywhere(|it| value(it)),
        }
    }

    fn values(&mut self, values: impl IntoIterator<Item = &'a Expression<'a>>) {
        values.into_iter().for_each(|it| self.value(it));
    }

    pub fn value(&mut self, value: &'a Expression<'a>) {
        match value.get_inner_expression() {
            _ if !self.takes_part() => {}
            Expression::Identifier(it) => self.add(self.reader.named(it.name.as_str())),
            inner if let Some(member) = inner.as_member_expression() => self.read(member),
            Expression::ChainExpression(chain) => match chain.expression.as_member_expression() {
                Some(member) => self.read(member),
                None if let ChainElement::CallExpression(it) = &chain.expression => {
                    self.call(&it.callee, &it.arguments)
                }
                None => {}
            },
            Expression::CallExpression(_) if let module @ Some(_) = self.reader.alias(value) => self.add(module),
            Expression::CallExpression(it) if it.callee.is_specific_member_access("Object", "freeze") => {
                self.values(it.arguments.first().and_then(Argument::as_expression));
            }
            Expression::CallExpression(it) => self.call(&it.callee, &it.arguments),
            Expression::NewExpression(it) => self.call(&it.callee, &it.arguments),
            Expression::ObjectExpression(it) => {
                let outer = self.reader.receiver.replace(Receiver::Literal(it));
                it.properties.iter().take(MAX_PARTS).for_each(|it| self.entry(it));
                self.reader.receiver = outer;
            }
            Expression::ArrayExpression(it) => {
                for item in it.elements.iter().take(MAX_PARTS) {
                    match item {
                        ArrayExpressionElement::SpreadElement(it) => self.value(&it.argument),
                        _ => self.behind(Step::ANY, |it| it.values(item.as_expression())),
                    }
                }
            }
            Expression::AssignmentExpression(it) => self.value(&it.right),
            Expression::AwaitExpression(it) => self.value(&it.argument),
            Expression::ConditionalExpression(it) => self.values([&it.consequent, &it.alternate]),
            Expression::LogicalExpression(it) => self.values([&it.left, &it.right]),
            Expression::SequenceExpression(it) => self.values(it.expressions.last()),
            Expression::ClassExpression(it) => self.class(it),
            Expression::FunctionExpression(it) => self.function(it),
            Expression::ArrowFunctionExpression(function) => {
                self.behind(Step::RESULT, |it| it.result(AstKind::ArrowFunctionExpression(function)));
            }
            _ => {}
        }
    }

    fn read(&mut self, member: &'a MemberExpression<'a>) {
        let key = member.static_property_name();
        if self.is_receiver(member.object()) && self.takes_parts(PARTS_PER_OWN_MEMBER) {
            self.own_member(key.or(private_name(member)));
        }
        self.moved(|it| it.value(member.object()), |it| key.map_or(it.after(Step::ENTRY), |key| it.at(key)));
    }

    fn is_receiver(&self, object: &Expression<'a>) -> bool {
        match object {
            Expression::Identifier(it) => self.reader.searched.last() == Some(&it.name.as_str()),
            other => matches!(other, Expression::ThisExpression(_)),
        }
    }

    /// A member of the literal or class that is being searched.
    fn own_member(&mut self, name: Option<&'a str>) {
        let is_named = |key| name.is_some() && key_name(key) == name;
        match self.reader.receiver {
            Some(Receiver::Literal(literal)) => {
                let mut entries = literal.properties.iter().take(MAX_PARTS).filter_map(ObjectPropertyKind::as_property);
                self.values(entries.find(|it| is_named(&it.key)).map(|it| &it.value));
            }
            Some(Receiver::Instance(class)) => {
                let field = class.body.body.iter().take(MAX_PARTS).find_map(|element| match element {
                    ClassElement::PropertyDefinition(it) if is_named(&it.key) => Some(it),
                    _ => None,
                });
                field.into_iter().for_each(|it| self.class_field(it));
            }
            _ => {}
        }
    }

    fn class_field(&mut self, field: &'a PropertyDefinition<'a>) {
        self.annotated(field.type_annotation.as_deref());
        self.documented(field.span);
        self.values(&field.value);
    }

    fn call(&mut self, callee: &'a Expression<'a>, arguments: &'a [Argument<'a>]) {
        match callee {
            Expression::StaticMemberExpression(method) if !self.is_receiver(&method.object) => {
                let result = |it: Origin<'a>| it.at(method.property.name.as_str()).after(Step::RESULT);
                // The methods of a list give its items back.
                let item = |it: Origin<'a>| it.after(Step::ANY).within(Holds::FURTHER);
                self.copied(|it| it.value(&method.object), result, item);
            }
            _ => self.moved(|it| it.value(callee), |it| it.after(Step::RESULT)),
        }
        self.arguments(arguments);
    }

    fn arguments(&mut self, arguments: &'a [Argument<'a>]) {
        let given = arguments.iter().take(MAX_PARTS).filter_map(|argument| match argument {
            Argument::SpreadElement(it) => Some(&it.argument),
            _ => argument.as_expression(),
        });
        self.anywhere(|it| it.values(given));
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
        self.annotated(function.return_type);
        if function.is_small() {
            self.values(function.results().flatten());
            let defaults = function.parameters.items.iter().filter_map(|it| it.initializer.as_deref());
            self.anywhere(|it| {
                it.values(defaults);
                function.statements().for_each(|statement| it.stored(statement));
            });
        }
    }

    /// What a statement of a function puts into its variables.
    fn stored(&mut self, statement: &'a Statement<'a>) {
        match statement {
            Statement::VariableDeclaration(it) => self.values(it.declarations.iter().flat_map(|it| &it.init)),
            Statement::ExpressionStatement(it) if it.expression.is_assignment() => self.value(&it.expression),
            _ => {}
        }
    }

    pub fn class(&mut self, class: &'a Class<'a>) {
        self.values(class.heritage.iter().map(|it| &it.expression));
        let outer = self.reader.receiver.replace(Receiver::Instance(class));
        for element in &class.body.body {
            match element {
                ClassElement::PropertyDefinition(field) => {
                    self.member(key_name(&field.key), |it| it.class_field(field))
                }
                // As compilers write a static field.
                ClassElement::StaticBlock(block) => {
                    for statement in &block.body {
                        if let Statement::ExpressionStatement(it) = statement
                            && let Expression::AssignmentExpression(field) = &it.expression
                        {
                            let name = field.left.as_member_expression().and_then(|it| it.static_property_name());
                            self.member(name, |it| it.value(&field.right));
                        }
                    }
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
        self.reader.receiver = outer;
    }
}

fn private_name<'a>(member: &MemberExpression<'a>) -> Option<&'a str> {
    if let MemberExpression::PrivateFieldExpression(it) = member { Some(it.field.name.as_str()) } else { None }
}
