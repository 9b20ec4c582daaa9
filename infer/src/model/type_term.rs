//! The terms that only a type can be.

use std::sync::Arc;

use oxc_span::Span;
use oxc_syntax::symbol::SymbolId;

use super::{Lazy, Name, Term, TermRef, Value};

pub(crate) enum TypeTerm {
    /// A type whose values are unknown. Unlike one that is not understood, it is known what fits it.
    Top(Top),
    Reference {
        target: TermRef,
        arguments: Vec<TermRef>,
    },
    /// A reference to a name that the file does not declare.
    Global {
        name: Name,
        arguments: Vec<TermRef>,
        span: Span,
    },
    Qualified(TermRef, Name),
    Generic {
        parameters: TypeParameters,
        body: TermRef,
    },
    /// The declarations that share one name.
    Merged(Vec<TermRef>),
    Parameter {
        id: SymbolId,
        bound: Option<TermRef>,
    },
    This,
    /// A member that mentions the type `this`, which is the object that it is read from.
    WithThis {
        scope: Span,
        body: TermRef,
    },
    Intersection(Vec<TermRef>),
    Keyof(TermRef),
    Typeof(TermRef),
    Enum(TermRef),
    Indexed(TermRef, TermRef),
    Template(Vec<TermRef>, Span),
    Tuple(Vec<(TermRef, Arity)>),
    Mapped(Box<Mapped>),
    Conditional(Box<Conditional>),
    /// Parameter list `nth` of a base class's constructor.
    Inherited {
        base: TermRef,
        arguments: Vec<TermRef>,
        nth: usize,
    },
    /// A value, or where that is not known, the type of objects that its variable is held to.
    Fallback {
        value: TermRef,
        declared: TermRef,
    },
    /// A type that brings its own scope.
    Closed(Lazy),
    /// The type that `tsc` infers from a value.
    Widened(TermRef),
    /// `first is T`, as the result of a function whose first parameter that is.
    Predicate(TermRef),
    /// A type argument that is inferred, by its place in the evaluator's list.
    Inferred(usize),
    /// What a function gives when it is called with a tuple of arguments.
    ResultOf(Value, TermRef),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Top {
    Any,
    Unknown,
    Object,
}

/// How often an item of a tuple occurs. The type of a rest is that of the whole list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arity {
    Required,
    Optional,
    Rest,
}

/// `{ [parameter in keys as name]?: value }`
pub(crate) struct Mapped {
    pub parameter: Option<SymbolId>,
    pub keys: TermRef,
    pub name: Option<TermRef>,
    pub value: TermRef,
    pub optional: Option<bool>,
    pub span: Span,
}

/// `check extends pattern ? then : otherwise`
pub(crate) struct Conditional {
    pub check: TermRef,
    pub pattern: TermRef,
    /// What `infer` declares. Their scope is the whole type.
    pub inferred: TypeParameters,
    pub then: TermRef,
    pub otherwise: TermRef,
}

#[derive(Default)]
pub(crate) struct TypeParameters {
    /// The declaration that they belong to.
    pub scope: Span,
    pub list: Vec<TypeParameter>,
}

pub(crate) struct TypeParameter {
    pub id: SymbolId,
    pub bound: Option<TermRef>,
    pub default: Option<TermRef>,
    pub is_const: bool,
}

impl TypeTerm {
    pub fn merged(mut declarations: Vec<TermRef>) -> TermRef {
        if declarations.len() == 1 { declarations.remove(0) } else { Self::Merged(declarations).into() }
    }
}

impl From<TypeTerm> for TermRef {
    fn from(term: TypeTerm) -> Self {
        Arc::new(Term::Type(term))
    }
}
