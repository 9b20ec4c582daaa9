//! TypeScript types, from the source or from a JSDoc comment.

mod jsdoc;

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::{
    Lowerer,
    exports::es::import_term,
    values::expression::{global, interleave, unary},
};
use crate::{model::*, source::key_name};

/// Where a type is written, which decides how its names are resolved.
#[derive(Clone, Copy)]
pub(crate) enum TypeScope {
    Source,
    /// Parsed apart from the file, so its nodes and spans mean nothing there.
    Comment {
        near: NodeId,
        span: Span,
    },
}

impl TypeScope {
    fn span(self, span: Span) -> Span {
        match self {
            Self::Source => span,
            Self::Comment { span, .. } => span,
        }
    }
}

impl<'a> Lowerer<'a> {
    pub fn declared_type(&self, declared: &TSType<'_>) -> TermRef {
        self.once_if_long(declared.span(), None, || self.type_in(declared, TypeScope::Source))
    }

    pub fn type_in(&self, declared: &TSType<'_>, scope: TypeScope) -> TermRef {
        self.nested(|| self.lower_type(declared, scope))
    }

    fn lower_type(&self, declared: &TSType<'_>, scope: TypeScope) -> TermRef {
        let lower = |inner: &TSType<'_>| self.type_in(inner, scope);
        let span = scope.span(declared.span());
        Term::known(match declared {
            TSType::TSStringKeyword(_) => Value::String(None),
            TSType::TSNumberKeyword(_) => Value::Number(None),
            TSType::TSBooleanKeyword(_) | TSType::TSTypePredicate(_) => Value::Boolean,
            TSType::TSBigIntKeyword(_) => Value::BigInt,
            TSType::TSNullKeyword(_) => Value::Null,
            TSType::TSUndefinedKeyword(_) => Value::UNDEFINED,
            TSType::TSNeverKeyword(_) => Value::never(),
            TSType::TSSymbolKeyword(_) => Symbol::any(SymbolSource::Type, Some(self.site(span))),
            TSType::TSLiteralType(it) => match &it.literal {
                TSLiteral::StringLiteral(it) if it.lone_surrogates => Value::String(None),
                TSLiteral::StringLiteral(it) => Value::string(it.value.as_str().into(), Some(self.site(span))),
                TSLiteral::NumericLiteral(it) => Value::Number(Some(it.value)),
                TSLiteral::UnaryExpression(it) => unary(it),
                TSLiteral::BooleanLiteral(_) => Value::Boolean,
                TSLiteral::BigIntLiteral(_) => Value::BigInt,
                TSLiteral::TemplateLiteral(it) => {
                    return Arc::new(Term::Template(interleave(&it.quasis, std::iter::empty()), span));
                }
            },
            TSType::TSTemplateLiteralType(it) => {
                return Arc::new(Term::Template(interleave(&it.quasis, it.types.iter().map(lower)), span));
            }
            TSType::TSUnionType(it) => return Term::union(it.types.iter().map(lower).collect()),
            TSType::TSIntersectionType(it) => {
                return TypeTerm::Intersection(it.types.iter().map(lower).collect()).into();
            }
            TSType::TSParenthesizedType(it) => return lower(&it.type_annotation),
            TSType::TSArrayType(it) => return Term::array(lower(&it.element_type)),
            TSType::TSTupleType(it) => return self.tuple_type(it, scope),
            TSType::TSNamedTupleMember(it) => return it.element_type.as_ts_type().map_or_else(Term::unknown, lower),
            TSType::TSTypeLiteral(it) => return self.shape(&it.members, Vec::new(), None, span, scope),
            TSType::TSIndexedAccessType(it) => {
                return TypeTerm::Indexed(lower(&it.object_type), lower(&it.index_type)).into();
            }
            TSType::TSTypeOperatorType(it) => match (it.operator, &it.type_annotation) {
                (TSTypeOperatorOperator::Keyof, TSType::TSAnyKeyword(_)) => {
                    return TypeTerm::Global { name: "PropertyKey".into(), arguments: Vec::new(), span }.into();
                }
                (TSTypeOperatorOperator::Keyof, inner) => return TypeTerm::Keyof(lower(inner)).into(),
                (TSTypeOperatorOperator::Unique, _) => return self.unique_symbol(None, span),
                (TSTypeOperatorOperator::Readonly, inner) => return lower(inner),
            },
            TSType::TSTypeQuery(it) => match it.expr_name.as_ts_type_name() {
                Some(name) => return TypeTerm::Typeof(self.named_value(name, scope)).into(),
                None => Value::Unknown,
            },
            TSType::TSTypeReference(it) => return self.reference(&it.type_name, it.type_arguments.as_deref(), scope),
            TSType::TSImportType(it) => {
                let module = |name| import_term(&it.source.value, name, span);
                let target = match &it.qualifier {
                    Some(TSImportTypeQualifier::Identifier(name)) => module(Some(&name.name)),
                    _ => return Term::unknown(),
                };
                let arguments = self.type_arguments(it.type_arguments.as_deref(), scope);
                return TypeTerm::Reference { target, arguments }.into();
            }
            TSType::TSMappedType(it) if it.name_type.is_none() => {
                return TypeTerm::Mapped {
                    parameter: self.type_parameter(&it.key, scope),
                    keys: lower(&it.constraint),
                    value: it.type_annotation.as_ref().map_or_else(Term::unknown, lower),
                    optional: it.optional.map(|modifier| modifier != TSMappedTypeModifierOperator::Minus),
                    span,
                }
                .into();
            }
            TSType::TSFunctionType(it) => {
                return self.function_type(
                    it.type_parameters.as_deref(),
                    &it.params,
                    Some(&it.return_type),
                    span,
                    scope,
                );
            }
            _ => return Term::unknown(),
        })
    }

    fn tuple_type(&self, tuple: &TSTupleType<'_>, scope: TypeScope) -> TermRef {
        let items = tuple.element_types.iter().map(|item| match item.as_ts_type()? {
            TSType::TSNamedTupleMember(it) if it.optional || it.element_type.as_ts_type().is_none() => None,
            item => Some(self.type_in(item, scope)),
        });
        items.collect::<Option<_>>().map_or_else(|| Term::array(Term::unknown()), |items| Term::tuple(items, true))
    }

    fn function_type(
        &self,
        type_parameters: Option<&TSTypeParameterDeclaration<'_>>,
        parameters: &FormalParameters<'_>,
        return_type: Option<&TSTypeAnnotation<'_>>,
        span: Span,
        scope: TypeScope,
    ) -> TermRef {
        let types = parameters.items.iter().map(|it| self.annotated(it.type_annotation.as_deref(), scope));
        Arc::new(Term::Function(Arc::new(FunctionTerm {
            node: None,
            span,
            is_async: false,
            is_generator: false,
            type_parameters: self.type_parameters(type_parameters, span, scope),
            signature: Term::tuple(types.collect(), true),
            return_type: Some(self.annotated(return_type, scope)),
            returns: None,
            effects: None,
            guard: None,
            fields: None,
        })))
    }

    fn annotated(&self, annotation: Option<&TSTypeAnnotation<'_>>, scope: TypeScope) -> TermRef {
        annotation.map_or_else(Term::unknown, |it| self.type_in(&it.type_annotation, scope))
    }

    fn shape(
        &self,
        members: &[TSSignature<'_>],
        mut entries: Vec<Entry>,
        name: Option<Name>,
        span: Span,
        scope: TypeScope,
    ) -> TermRef {
        entries.extend(members.iter().map(|member| {
            let (key, value, optional, method) = match member {
                TSSignature::TSPropertySignature(it) => {
                    (&it.key, self.annotated(it.type_annotation.as_deref(), scope), it.optional, false)
                }
                TSSignature::TSMethodSignature(it) => {
                    let (generics, result) = (it.type_parameters.as_deref(), it.return_type.as_deref());
                    let value = match it.kind {
                        TSMethodSignatureKind::Method => {
                            self.function_type(generics, &it.params, result, scope.span(it.span), scope)
                        }
                        _ => self.annotated(result, scope),
                    };
                    (&it.key, value, it.optional, it.kind == TSMethodSignatureKind::Method)
                }
                TSSignature::TSIndexSignature(it) => return self.index_signature(it, scope),
                _ => return Entry::Open,
            };
            let traits = MemberTraits { optional, method, typed: true, ..MemberTraits::default() };
            Entry::Member { key: self.member_key(key, scope), value, traits, span: scope.span(key.span()) }
        }));
        TableTerm { kind: TableKind::Type, name, span, entries, frozen: false }.into()
    }

    /// A type's computed key is an entity name, which holds its settled value wherever the type stands.
    fn member_key(&self, key: &PropertyKey<'_>, scope: TypeScope) -> KeyTerm {
        match (key_name(key), key, scope) {
            (Some(name), ..) => KeyTerm::Name(name.into()),
            (_, PropertyKey::NumericLiteral(it), _) => KeyTerm::Computed(Term::known(Value::Number(Some(it.value)))),
            _ => KeyTerm::Computed(key.as_expression().map_or_else(Term::unknown, |it| self.entity(it, scope))),
        }
    }

    pub fn entity(&self, expression: &Expression<'_>, scope: TypeScope) -> TermRef {
        self.nested(|| match expression {
            Expression::Identifier(it) => self.settled_value(it, scope),
            Expression::StaticMemberExpression(it) => {
                self.entity_member(self.entity(&it.object, scope), &it.property, scope)
            }
            _ => Term::unknown(),
        })
    }

    fn entity_member(&self, object: TermRef, name: &IdentifierName<'_>, scope: TypeScope) -> TermRef {
        self.access(object, KeyTerm::Name(name.name.as_str().into()), NodeId::ROOT, scope.span(name.span))
    }

    pub fn index_signature(&self, signature: &TSIndexSignature<'_>, scope: TypeScope) -> Entry {
        let key = self.type_in(&signature.parameter.type_annotation.type_annotation, scope);
        Entry::Index { key, value: self.type_in(&signature.type_annotation.type_annotation, scope) }
    }

    fn resolve(&self, name: &IdentifierReference<'_>, scope: TypeScope) -> Option<SymbolId> {
        match scope {
            TypeScope::Source => self.tree.binding_of(name),
            TypeScope::Comment { near, .. } => self.tree.lookup(&name.name, near),
        }
    }

    fn settled_value(&self, name: &IdentifierReference<'_>, scope: TypeScope) -> TermRef {
        let Some(id) = self.resolve(name, scope) else { return global(&name.name) };
        let flags = self.tree.scoping.symbol_flags(id);
        if flags.is_variable() && !flags.is_const_variable() {
            return self.annotation(id).unwrap_or_else(Term::unknown);
        }
        self.defer(Definition::Settled(id))
    }

    /// The `a.b` of `typeof a.b`.
    pub fn named_value(&self, name: &TSTypeName<'_>, scope: TypeScope) -> TermRef {
        self.nested(|| match name {
            TSTypeName::IdentifierReference(it) => self.settled_value(it, scope),
            TSTypeName::QualifiedName(it) => self.entity_member(self.named_value(&it.left, scope), &it.right, scope),
            TSTypeName::ThisExpression(_) => Term::unknown(),
        })
    }

    fn reference(
        &self,
        name: &TSTypeName<'_>,
        arguments: Option<&TSTypeParameterInstantiation<'_>>,
        scope: TypeScope,
    ) -> TermRef {
        let arguments = self.type_arguments(arguments, scope);
        match (self.type_name(name, scope), name) {
            (Some(target), _) => TypeTerm::Reference { target, arguments }.into(),
            (None, TSTypeName::IdentifierReference(it)) => {
                TypeTerm::Global { name: it.name.as_str().into(), arguments, span: scope.span(it.span) }.into()
            }
            _ => Term::unknown(),
        }
    }

    fn type_name(&self, name: &TSTypeName<'_>, scope: TypeScope) -> Option<TermRef> {
        match name {
            TSTypeName::IdentifierReference(it) => {
                let documented = match scope {
                    TypeScope::Comment { span, .. } => self.typedef_named(&it.name, span),
                    TypeScope::Source => None,
                };
                documented.or_else(|| Some(self.defer(Definition::Type(self.resolve(it, scope)?))))
            }
            TSTypeName::QualifiedName(it) => Some(self.nested(|| {
                let namespace = self.type_name(&it.left, scope).unwrap_or_else(Term::unknown);
                TypeTerm::Qualified(namespace, it.right.name.as_str().into()).into()
            })),
            TSTypeName::ThisExpression(_) => None,
        }
    }

    pub fn type_arguments(&self, list: Option<&TSTypeParameterInstantiation<'_>>, scope: TypeScope) -> Vec<TermRef> {
        list.iter().flat_map(|list| &list.params).map(|argument| self.type_in(argument, scope)).collect()
    }

    fn type_parameter(&self, name: &BindingIdentifier<'_>, scope: TypeScope) -> Option<SymbolId> {
        matches!(scope, TypeScope::Source).then(|| self.tree.declared(name))
    }

    pub fn type_parameters(
        &self,
        list: Option<&TSTypeParameterDeclaration<'_>>,
        span: Span,
        scope: TypeScope,
    ) -> TypeParameters {
        let list = list.iter().flat_map(|list| &list.params).filter_map(|parameter| {
            Some((
                self.type_parameter(&parameter.name, scope)?,
                parameter.default.as_ref().map(|it| self.type_in(it, scope)),
            ))
        });
        TypeParameters { scope: span, list: list.collect() }
    }

    /// What a name means as a type or as a namespace of types.
    pub fn named_type(&self, id: SymbolId) -> TermRef {
        let scope = TypeScope::Source;
        let generic = |list: Option<&TSTypeParameterDeclaration<'_>>, span, body| {
            TermRef::from(TypeTerm::Generic { parameters: self.type_parameters(list, span, scope), body })
        };
        let mut has_namespace = false;
        let parts = self.tree.scoping.symbol_declarations(id).filter_map(|node| match self.tree.kind(node) {
            AstKind::TSInterfaceDeclaration(_) if self.tree.is_augmentation(node) => Some(Term::unknown()),
            AstKind::TSInterfaceDeclaration(it) => {
                let bases = it
                    .extends
                    .iter()
                    .map(|base| Entry::Base(self.reference(&base.type_name, base.type_arguments.as_deref(), scope)));
                let body =
                    self.shape(&it.body.body, bases.collect(), Some(it.id.name.as_str().into()), it.id.span, scope);
                Some(generic(it.type_parameters.as_deref(), it.span, body))
            }
            AstKind::TSTypeAliasDeclaration(it) => {
                let body = match &it.type_annotation {
                    TSType::TSTypeLiteral(literal) => {
                        self.shape(&literal.members, Vec::new(), Some(it.id.name.as_str().into()), it.id.span, scope)
                    }
                    other => self.declared_type(other),
                };
                Some(generic(it.type_parameters.as_deref(), it.span, body))
            }
            AstKind::Class(_) => {
                Some(Arc::new(Term::Instance { class: self.defer_node(node), arguments: Some(Vec::new()) }))
            }
            AstKind::TSEnumDeclaration(_) => Some(TypeTerm::Enum(self.defer(Definition::Settled(id))).into()),
            AstKind::TSNamespaceDeclaration(_) => {
                (!std::mem::replace(&mut has_namespace, true)).then(|| self.namespace(id))
            }
            AstKind::TSTypeParameter(it) => {
                let bound = it.constraint.as_ref().map(|bound| self.declared_type(bound));
                Some(TypeTerm::Parameter { id, bound }.into())
            }
            AstKind::TSMappedType(_) => Some(TypeTerm::Parameter { id, bound: None }.into()),
            _ => self.import(node),
        });
        let mut parts: Vec<_> = parts.collect();
        if parts.len() == 1 { parts.remove(0) } else { TypeTerm::Merged(parts).into() }
    }
}
