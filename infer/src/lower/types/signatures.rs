//! Function types, parameter lists and the members of object types.

use std::sync::Arc;

use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::TypeScope;
use crate::{lower::Lowerer, model::*, source::key_name};

impl Lowerer<'_> {
    pub(super) fn function_type(
        &self,
        type_parameters: Option<&TSTypeParameterDeclaration<'_>>,
        parameters: &FormalParameters<'_>,
        return_type: Option<&TSTypeAnnotation<'_>>,
        span: Span,
        scope: TypeScope,
    ) -> TermRef {
        let declared = |it: &FormalParameter<'_>| self.annotated(it.type_annotation.as_deref(), scope);
        Arc::new(Term::Function(Arc::new(FunctionTerm {
            node: None,
            span: scope.span(span),
            is_async: false,
            is_generator: false,
            type_parameters: self.type_parameters(type_parameters, span, scope),
            signature: self.parameter_list(parameters, parameters.items.iter().map(declared), scope),
            return_type: Some(self.annotated(return_type, scope)),
            returns: None,
            effects: None,
            guard: None,
            fields: None,
        })))
    }

    /// The tuple of a parameter list, given the `types` of all but its rest.
    pub fn parameter_list(
        &self,
        parameters: &FormalParameters<'_>,
        types: impl Iterator<Item = TermRef>,
        scope: TypeScope,
    ) -> TermRef {
        let arity = |it: &FormalParameter<'_>| {
            if it.optional || it.initializer.is_some() { Arity::Optional } else { Arity::Required }
        };
        let rest =
            parameters.rest.as_ref().map(|it| (self.annotated(it.type_annotation.as_deref(), scope), Arity::Rest));
        TypeTerm::Tuple(types.zip(parameters.items.iter().map(arity)).chain(rest).collect()).into()
    }

    pub(super) fn tuple_item(&self, item: &TSTupleElement<'_>, scope: TypeScope) -> (TermRef, Arity) {
        match item {
            TSTupleElement::TSOptionalType(it) => (self.type_in(&it.type_annotation, scope), Arity::Optional),
            TSTupleElement::TSRestType(it) => (self.type_in(&it.type_annotation, scope), Arity::Rest),
            TSTupleElement::TSNamedTupleMember(it) => {
                let (item, arity) = self.tuple_item(&it.element_type, scope);
                (item, if it.optional { Arity::Optional } else { arity })
            }
            _ => (item.as_ts_type().map_or_else(Term::unknown, |it| self.type_in(it, scope)), Arity::Required),
        }
    }

    fn annotated(&self, annotation: Option<&TSTypeAnnotation<'_>>, scope: TypeScope) -> TermRef {
        annotation.map_or_else(Term::unknown, |it| self.type_in(&it.type_annotation, scope))
    }

    pub(super) fn object_type(
        &self,
        members: &[TSSignature<'_>],
        mut entries: Vec<Entry>,
        name: Option<Name>,
        span: Span,
        scope: TypeScope,
    ) -> TermRef {
        entries.extend(members.iter().map(|it| self.type_member(it, scope)));
        TableTerm { name, ..TableTerm::of_type(with_overloads(entries), span) }.into()
    }

    fn type_member(&self, member: &TSSignature<'_>, scope: TypeScope) -> Entry {
        let function =
            |generics, parameters, result| self.function_type(generics, parameters, result, member.span(), scope);
        let (key, value, optional, method) = match member {
            TSSignature::TSPropertySignature(it) => {
                (&it.key, self.annotated(it.type_annotation.as_deref(), scope), it.optional, false)
            }
            TSSignature::TSMethodSignature(it) => match it.kind {
                TSMethodSignatureKind::Method => (
                    &it.key,
                    function(it.type_parameters.as_deref(), &it.params, it.return_type.as_deref()),
                    it.optional,
                    true,
                ),
                TSMethodSignatureKind::Get => (&it.key, self.annotated(it.return_type.as_deref(), scope), false, false),
                TSMethodSignatureKind::Set => return self.setter(self.member_key(&it.key, scope), &it.params, scope),
            },
            TSSignature::TSIndexSignature(it) => return self.index_signature(it, scope),
            TSSignature::TSCallSignatureDeclaration(it) => {
                let function = function(it.type_parameters.as_deref(), &it.params, it.return_type.as_deref());
                return Entry::Signature(Invocation::Call, function);
            }
            TSSignature::TSConstructSignatureDeclaration(it) => {
                let function = function(it.type_parameters.as_deref(), &it.params, it.return_type.as_deref());
                return Entry::Signature(Invocation::New, function);
            }
        };
        let traits = MemberTraits { optional, method, typed: true, ..MemberTraits::default() };
        let value = if matches!(scope, TypeScope::Source) { self.with_this(value, member.span()) } else { value };
        Entry::Member { key: self.member_key(key, scope), value, traits, span: scope.span(key.span()) }
    }

    pub fn setter(&self, key: KeyTerm, parameters: &FormalParameters<'_>, scope: TypeScope) -> Entry {
        let value = self.annotated(parameters.items.first().and_then(|it| it.type_annotation.as_deref()), scope);
        Entry::Setter { key, value }
    }

    pub fn with_this(&self, body: TermRef, member: Span) -> TermRef {
        // A frame is not seen by code that has exactly its span.
        let scope = member.expand_right(1);
        if self.index.mentions_this_type(member) { TypeTerm::WithThis { scope, body }.into() } else { body }
    }

    /// A type's computed key is an entity name, which holds its settled value wherever the type stands.
    fn member_key(&self, key: &PropertyKey<'_>, scope: TypeScope) -> KeyTerm {
        match (key_name(key), key, scope) {
            (Some(name), ..) => KeyTerm::Name(name.into()),
            (_, PropertyKey::NumericLiteral(it), _) => KeyTerm::Computed(Term::known(Value::Number(Some(it.value)))),
            _ => KeyTerm::Computed(key.as_expression().map_or_else(Term::unknown, |it| self.entity(it, scope))),
        }
    }

    pub fn index_signature(&self, signature: &TSIndexSignature<'_>, scope: TypeScope) -> Entry {
        let key = self.type_in(&signature.parameter.type_annotation.type_annotation, scope);
        Entry::Index { key, value: self.type_in(&signature.type_annotation.type_annotation, scope) }
    }
}

/// Makes one member of the methods that share a name.
pub fn with_overloads(entries: Vec<Entry>) -> Vec<Entry> {
    let method = |entry: &Entry| match entry {
        Entry::Member { key: KeyTerm::Name(name), value, traits, .. } if traits.method => {
            Some((name.clone(), value.clone()))
        }
        _ => None,
    };
    let mut overloads = rustc_hash::FxHashMap::<_, Vec<_>>::default();
    entries.iter().filter_map(method).for_each(|(name, value)| overloads.entry(name).or_default().push(value));
    let merged = entries.into_iter().filter_map(|mut entry| {
        if let Some((name, _)) = method(&entry)
            && let all @ [_, _, ..] = &overloads.remove(&name)?[..]
            && let Entry::Member { value, .. } = &mut entry
        {
            *value = overloaded(all.iter().cloned());
        }
        Some(entry)
    });
    merged.collect()
}

/// A function with several signatures. If any mentions the type `this`, the whole does.
pub fn overloaded(functions: impl Iterator<Item = TermRef>) -> TermRef {
    let mut this: Option<Span> = None;
    let entries = functions.map(|function| match &*function {
        Term::Type(TypeTerm::WithThis { scope, body }) => {
            this = Some(this.map_or(*scope, |it| it.merge(*scope)));
            Entry::Signature(Invocation::Call, body.clone())
        }
        _ => Entry::Signature(Invocation::Call, function),
    });
    let body = TableTerm::of_type(entries.collect(), Span::default()).into();
    match this {
        Some(scope) => TypeTerm::WithThis { scope, body }.into(),
        None => body,
    }
}
