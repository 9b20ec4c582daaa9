//! The terms that only a type can be.

use std::sync::Arc;

use oxc_span::Span;
use oxc_syntax::symbol::SymbolId;

use super::{Name, Term, TermRef};

pub enum TypeTerm {
    Reference {
        target: TermRef,
        arguments: Vec<TermRef>,
    },
    /// A type that the standard library declares.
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
    Intersection(Vec<TermRef>),
    Keyof(TermRef),
    Typeof(TermRef),
    Enum(TermRef),
    Indexed(TermRef, TermRef),
    Mapped {
        parameter: Option<SymbolId>,
        keys: TermRef,
        value: TermRef,
        optional: Option<bool>,
        span: Span,
    },
}

#[derive(Default)]
pub struct TypeParameters {
    /// The declaration that they belong to.
    pub scope: Span,
    /// Each with its default.
    pub list: Vec<(SymbolId, Option<TermRef>)>,
}

impl From<TypeTerm> for TermRef {
    fn from(term: TypeTerm) -> Self {
        Arc::new(Term::Type(term))
    }
}
