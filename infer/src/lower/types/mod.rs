//! TypeScript types, from the source or from a JSDoc comment.

mod jsdoc;
pub mod signatures;

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::{
    Lowerer,
    exports::es::import_term,
    values::expression::{interleave, unary},
};
use crate::model::*;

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
            TSType::TSAnyKeyword(_) => return TypeTerm::Top(Top::Any).into(),
            TSType::TSUnknownKeyword(_) => return TypeTerm::Top(Top::Unknown).into(),
            TSType::TSObjectKeyword(_) => return TypeTerm::Top(Top::Object).into(),
            TSType::TSThisType(_) => return TypeTerm::This.into(),
            TSType::TSInferType(it) => return self.parameter_term(self.type_parameter(&it.type_parameter.name, scope)),
            TSType::TSConditionalType(it) => return self.conditional(it, scope),
            TSType::TSStringKeyword(_) => Value::String(None),
            TSType::TSNumberKeyword(_) => Value::Number(None),
            TSType::TSTypePredicate(it)
                if matches!(scope, TypeScope::Source)
                    && let Some(guarded) = self.guarded_type(it) =>
            {
                return TypeTerm::Predicate(lower(guarded)).into();
            }
            TSType::TSBooleanKeyword(_) | TSType::TSTypePredicate(_) => Value::Boolean(None),
            TSType::TSBigIntKeyword(_) => Value::BigInt,
            TSType::TSNullKeyword(_) => Value::Null,
            TSType::TSUndefinedKeyword(_) | TSType::TSVoidKeyword(_) => Value::UNDEFINED,
            TSType::TSNeverKeyword(_) => Value::never(),
            TSType::TSSymbolKeyword(_) => Symbol::any(SymbolSource::Type, Some(self.site(span))),
            TSType::TSLiteralType(it) => match &it.literal {
                TSLiteral::StringLiteral(it) if it.lone_surrogates => Value::String(None),
                TSLiteral::StringLiteral(it) => Value::string(it.value.as_str().into(), Some(self.site(span))),
                TSLiteral::NumericLiteral(it) => Value::Number(Some(it.value)),
                TSLiteral::UnaryExpression(it) => unary(it),
                TSLiteral::BooleanLiteral(it) => Value::Boolean(Some(it.value)),
                TSLiteral::BigIntLiteral(_) => Value::BigInt,
                TSLiteral::TemplateLiteral(it) => {
                    return Arc::new(Term::Template(interleave(&it.quasis, std::iter::empty()), span));
                }
            },
            TSType::TSTemplateLiteralType(it) => {
                return TypeTerm::Template(interleave(&it.quasis, it.types.iter().map(lower)), span).into();
            }
            TSType::TSUnionType(it) => return Term::union(it.types.iter().map(lower).collect()),
            TSType::TSIntersectionType(it) => {
                return TypeTerm::Intersection(it.types.iter().map(lower).collect()).into();
            }
            TSType::TSParenthesizedType(it) => return lower(&it.type_annotation),
            TSType::TSArrayType(it) => return Term::array(lower(&it.element_type)),
            TSType::TSTupleType(it) => {
                return TypeTerm::Tuple(it.element_types.iter().map(|it| self.tuple_item(it, scope)).collect()).into();
            }
            TSType::TSNamedTupleMember(it) => return it.element_type.as_ts_type().map_or_else(Term::unknown, lower),
            TSType::TSTypeLiteral(it) => return self.object_type(&it.members, Vec::new(), None, span, scope),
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
                None if let TSTypeQueryExprName::TSImportType(it) = &it.expr_name => {
                    let member = |object, name: &IdentifierName<'_>| self.entity_member(object, name, scope);
                    let module = import_term(&it.source.value, None, span);
                    return TypeTerm::Typeof(qualifiers(it).into_iter().fold(module, member)).into();
                }
                None => Value::Unknown,
            },
            TSType::TSTypeReference(it) => return self.reference(&it.type_name, it.type_arguments.as_deref(), scope),
            TSType::TSImportType(it) => {
                let mut names = qualifiers(it).into_iter().map(|it| it.name.as_str());
                let export = import_term(&it.source.value, names.next(), span);
                let target = names.fold(export, |owner, name| TypeTerm::Qualified(owner, name.into()).into());
                let arguments = self.type_arguments(it.type_arguments.as_deref(), scope);
                return TypeTerm::Reference { target, arguments }.into();
            }
            TSType::TSMappedType(it) => {
                return TypeTerm::Mapped(Box::new(Mapped {
                    name: it.name_type.as_ref().map(lower),
                    parameter: self.type_parameter(&it.key, scope),
                    keys: lower(&it.constraint),
                    value: it.type_annotation.as_ref().map_or_else(Term::unknown, lower),
                    optional: it.optional.map(|modifier| modifier != TSMappedTypeModifierOperator::Minus),
                    span,
                }))
                .into();
            }
            TSType::TSConstructorType(it) => {
                let function =
                    self.function_type(it.type_parameters.as_deref(), &it.params, Some(&it.return_type), span, scope);
                return TableTerm::of_type(vec![Entry::Signature(Invocation::New, function)], span).into();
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

    /// The `T` of `(first) => first is T`.
    fn guarded_type<'t, 'b>(&self, predicate: &'t TSTypePredicate<'b>) -> Option<&'t TSType<'b>> {
        let TSTypePredicateName::Identifier(name) = &predicate.parameter_name else { return None };
        let parameter =
            self.tree.declaration(self.tree.lookup(&name.name, predicate.node_id())?).as_formal_parameter()?;
        let is_first =
            self.tree.parent(parameter.node_id()).as_formal_parameters()?.items.first()?.span == parameter.span;
        predicate.type_annotation.as_ref().filter(|_| is_first && !predicate.asserts).map(|it| &it.type_annotation)
    }

    fn conditional(&self, it: &TSConditionalType<'_>, scope: TypeScope) -> TermRef {
        let Some(own) = it.scope_id.get().filter(|_| matches!(scope, TypeScope::Source)) else {
            return Term::unknown();
        };
        let declared =
            self.tree.scoping.iter_bindings_in(own).filter_map(|it| self.tree.declaration(it).as_ts_type_parameter());
        let list = declared.filter_map(|it| self.declared_parameter(it, scope)).collect();
        let [check, pattern, then, otherwise] =
            [&it.check_type, &it.extends_type, &it.true_type, &it.false_type].map(|it| self.type_in(it, scope));
        let inferred = TypeParameters { scope: it.span, list };
        TypeTerm::Conditional(Box::new(Conditional { check, pattern, inferred, then, otherwise })).into()
    }

    fn parameter_term(&self, id: Option<SymbolId>) -> TermRef {
        let Some(id) = id else { return Term::unknown() };
        let is_bounded = self.tree.declaration(id).as_ts_type_parameter().is_some_and(|it| it.constraint.is_some());
        TypeTerm::Parameter { id, bound: is_bounded.then(|| self.defer(Definition::Type(id))) }.into()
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

    fn resolve(&self, name: &IdentifierReference<'_>, scope: TypeScope) -> Option<SymbolId> {
        match scope {
            TypeScope::Source => self.local(self.tree.binding_of(name)),
            TypeScope::Comment { near, .. } => self.tree.lookup(&name.name, near),
        }
    }

    fn settled_value(&self, name: &IdentifierReference<'_>, scope: TypeScope) -> TermRef {
        let Some(id) = self.resolve(name, scope) else { return self.undeclared(&name.name) };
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

    pub fn reference(
        &self,
        name: &TSTypeName<'_>,
        arguments: Option<&TSTypeParameterInstantiation<'_>>,
        scope: TypeScope,
    ) -> TermRef {
        let variable = if let TSTypeName::IdentifierReference(it) = name { self.resolve(it, scope) } else { None };
        if variable.is_some_and(|it| self.tree.scoping.symbol_flags(it).is_type_parameter()) {
            return self.parameter_term(variable);
        }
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
                let declared = || Some(self.defer(Definition::Type(self.resolve(it, scope)?)));
                documented.or_else(declared).or_else(|| self.outer(&it.name, TYPES))
            }
            TSTypeName::QualifiedName(it) => Some(self.nested(|| {
                let namespace = self.namespace_name(&it.left, scope);
                TypeTerm::Qualified(namespace, it.right.name.as_str().into()).into()
            })),
            TSTypeName::ThisExpression(_) => None,
        }
    }

    fn namespace_name(&self, name: &TSTypeName<'_>, scope: TypeScope) -> TermRef {
        self.type_name(name, scope).unwrap_or_else(|| match name {
            TSTypeName::IdentifierReference(it) => Arc::new(Term::Global(it.name.as_str().into())),
            _ => Term::unknown(),
        })
    }

    pub fn source_type_arguments(&self, list: Option<&TSTypeParameterInstantiation<'_>>) -> Vec<TermRef> {
        self.type_arguments(list, TypeScope::Source)
    }

    fn type_arguments(&self, list: Option<&TSTypeParameterInstantiation<'_>>, scope: TypeScope) -> Vec<TermRef> {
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
        let list = list.iter().flat_map(|list| &list.params).filter_map(|it| self.declared_parameter(it, scope));
        TypeParameters { scope: span, list: list.collect() }
    }

    fn declared_parameter(&self, parameter: &TSTypeParameter<'_>, scope: TypeScope) -> Option<TypeParameter> {
        let id = self.type_parameter(&parameter.name, scope)?;
        Some(TypeParameter {
            id,
            bound: parameter.constraint.as_ref().map(|_| self.defer(Definition::Type(id))),
            default: parameter.default.as_ref().map(|it| self.type_in(it, scope)),
            is_const: parameter.r#const,
        })
    }

    /// What a name means as a type or as a namespace of types. For a type parameter, its bound.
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
                let body = self.object_type(
                    &it.body.body,
                    bases.collect(),
                    Some(it.id.name.as_str().into()),
                    it.id.span,
                    scope,
                );
                Some(generic(it.type_parameters.as_deref(), it.span, body))
            }
            AstKind::TSTypeAliasDeclaration(it) => {
                let body = match &it.type_annotation {
                    TSType::TSTypeLiteral(literal) => self.object_type(
                        &literal.members,
                        Vec::new(),
                        Some(it.id.name.as_str().into()),
                        it.id.span,
                        scope,
                    ),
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
            AstKind::TSTypeParameter(it) => it.constraint.as_ref().map(|bound| self.declared_type(bound)),
            AstKind::TSImportEqualsDeclaration(it)
                if let TSModuleReference::QualifiedName(alias) = &it.module_reference =>
            {
                Some(
                    TypeTerm::Qualified(self.namespace_name(&alias.left, scope), alias.right.name.as_str().into())
                        .into(),
                )
            }
            _ => self.import(node),
        });
        TypeTerm::merged(parts.collect())
    }
}

/// The `a` and `b` of `import("…").a.b`.
fn qualifiers<'b, 'a>(import: &'b TSImportType<'a>) -> Vec<&'b IdentifierName<'a>> {
    let outwards = std::iter::successors(import.qualifier.as_ref(), |it| match it {
        TSImportTypeQualifier::QualifiedName(it) => Some(&it.left),
        TSImportTypeQualifier::Identifier(_) => None,
    });
    let mut names = Vec::from_iter(outwards.map(|it| match it {
        TSImportTypeQualifier::QualifiedName(it) => &it.right,
        TSImportTypeQualifier::Identifier(it) => &**it,
    }));
    names.reverse();
    names
}
