//! The imports inside a top-level type.

use oxc_ast::ast::*;

use super::{
    Origin,
    search::{MAX_PARTS, Search},
};
use crate::{
    reach::{Holds, Step},
    tree::key_name,
};

impl<'a> Search<'_, 'a> {
    pub fn interface(&mut self, interface: &'a TSInterfaceDeclaration<'a>) {
        interface.extends.iter().for_each(|base| self.reference(&base.type_name, base.type_arguments.as_deref()));
        self.fields(&interface.body.body);
    }

    pub fn annotated(&mut self, annotation: Option<&'a TSTypeAnnotation<'a>>) {
        annotation.into_iter().for_each(|it| self.declared(&it.type_annotation));
    }

    pub fn declared(&mut self, declared: &'a TSType<'a>) {
        match declared {
            _ if !self.takes_part() => {}
            TSType::TSUnionType(it) => it.types.iter().for_each(|it| self.declared(it)),
            TSType::TSIntersectionType(it) => it.types.iter().for_each(|it| self.declared(it)),
            TSType::TSArrayType(list) => self.behind(Step::ANY, |it| it.declared(&list.element_type)),
            TSType::TSTupleType(it) => {
                let items = it.element_types.iter().filter_map(TSTupleElement::as_ts_type);
                items.for_each(|item| self.behind(Step::ANY, |it| it.declared(item)));
            }
            TSType::TSNamedTupleMember(it) => it.element_type.as_ts_type().into_iter().for_each(|it| self.declared(it)),
            TSType::TSTypeOperatorType(keys) if keys.operator == TSTypeOperatorOperator::Keyof => {
                self.moved(|it| it.declared(&keys.type_annotation), |it| it.after(Step::KEY));
            }
            TSType::TSTypeOperatorType(it) => self.declared(&it.type_annotation),
            TSType::TSIndexedAccessType(access) => {
                let step = |origin: Origin<'a>| match &access.index_type {
                    TSType::TSLiteralType(it) if let TSLiteral::StringLiteral(key) = &it.literal => {
                        origin.at(key.value.as_str())
                    }
                    _ => origin.after(Step::ENTRY),
                };
                self.moved(|it| it.declared(&access.object_type), step);
            }
            TSType::TSMappedType(mapped) => {
                self.within(Holds::SYMBOL_KEYS, |it| it.declared(&mapped.constraint));
                mapped.type_annotation.iter().for_each(|value| self.behind(Step::ANY, |it| it.declared(value)));
            }
            TSType::TSFunctionType(function) => {
                self.behind(Step::RESULT, |it| it.annotated(Some(&function.return_type)));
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
        self.add(origin);
        let standard = name.get_identifier_reference().filter(|_| origin.is_none()).map_or("", |it| it.name.as_str());
        let arguments = arguments.map_or(&[][..], |it| &it.params);
        for (nth, argument) in arguments.iter().enumerate() {
            let [first, member, ..] = Holds::SYMBOL.in_type(standard, nth == 0, arguments.len() == 1);
            let place = if member.is_empty() { first } else { member };
            if !place.is_empty() {
                self.within(place, |it| it.declared(argument));
            }
        }
    }

    fn type_origin(&self, name: &TSTypeName<'a>) -> Option<Origin<'a>> {
        match name {
            TSTypeName::IdentifierReference(it) => self.reader.named(it.name.as_str()),
            TSTypeName::QualifiedName(it) => Some(self.type_origin(&it.left)?.at(it.right.name.as_str())),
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
                    let result = |it: &mut Self| it.annotated(method.return_type.as_deref());
                    self.field(key_name(&method.key), |it| match method.kind {
                        TSMethodSignatureKind::Method => it.behind(Step::RESULT, result),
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
