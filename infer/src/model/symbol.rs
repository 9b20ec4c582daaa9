//! Which symbol a value is, and how `tsc` sees it.

use std::{
    hash::{Hash, Hasher},
    sync::Arc,
};

use super::{Name, Site, Value};

/// Equality compares `kind` alone, and means "the same symbol" only when that has an identity.
#[derive(Debug, Clone)]
pub struct Symbol {
    pub kind: SymbolKind,
    /// The call that made it, or what lets it in.
    pub site: Option<Site>,
    /// Set once `tsc` sees plain `symbol` instead of a unique type.
    pub widening: Option<Widening>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    /// `id` stands for the call that made it, and for the calls that led to that one.
    Unique {
        id: u64,
        description: Option<Name>,
    },
    Registered(Option<Name>),
    WellKnown(&'static str),
    Any(SymbolSource),
}

/// Why a value is taken to be some symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SymbolSource {
    ProxyTrap,
    OwnKeys,
    Type,
    TypeofTest,
    Call,
}

#[derive(Debug, Clone)]
pub struct Widening {
    pub cause: WideningCause,
    /// The name being declared.
    pub site: Site,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WideningCause {
    /// `const b = a`
    Alias,
    /// `const { a } = table`
    DestructuredAlias,
    /// `const [a] = list`
    Destructuring,
    /// `let` or `var`
    Variable,
    /// `: symbol`, or a wider type
    Annotation,
    MutableStatic,
    /// One that is given a top-level constant, even if it is `readonly`.
    InstanceField,
    TableEntry,
    /// Any call but `Symbol()` and `Symbol.for()` themselves.
    Factory,
}

impl WideningCause {
    pub fn is_alias(self) -> bool {
        matches!(self, Self::Alias | Self::DestructuredAlias)
    }
}

impl Symbol {
    pub fn value(kind: SymbolKind, site: Option<Site>) -> Value {
        Value::Symbol(Arc::new(Self { kind, site, widening: None }))
    }

    pub(crate) fn any(source: SymbolSource, site: Option<Site>) -> Value {
        Self::value(SymbolKind::Any(source), site)
    }

    pub fn has_identity(&self) -> bool {
        !matches!(self.kind, SymbolKind::Any(_) | SymbolKind::Registered(None))
    }

    pub fn is_well_known(&self) -> bool {
        matches!(self.kind, SymbolKind::WellKnown(_))
    }

    pub fn is_registered(&self) -> bool {
        matches!(self.kind, SymbolKind::Registered(_))
    }

    pub fn is_from_type(&self) -> bool {
        self.kind == SymbolKind::Any(SymbolSource::Type)
    }

    /// Whether it is a unique symbol that the code at `function` makes.
    pub(crate) fn was_made_in(&self, function: Option<&Site>) -> bool {
        let is_inside = |(site, function): (&Site, &Site)| {
            site.file == function.file && function.span.contains_inclusive(site.span)
        };
        matches!(self.kind, SymbolKind::Unique { .. }) && self.site.as_ref().zip(function).is_some_and(is_inside)
    }

    /// One of the symbols that the same code makes on different runs.
    pub(crate) fn anonymous(&self) -> Value {
        // A field that names a constant has the same symbol on every run.
        if self.widening.as_ref().is_some_and(|it| it.cause == WideningCause::InstanceField) {
            return Value::Symbol(Arc::new(self.clone()));
        }
        let kind = match self.kind {
            SymbolKind::Registered(_) => SymbolKind::Registered(None),
            SymbolKind::Any(source) => SymbolKind::Any(source),
            _ => SymbolKind::Any(SymbolSource::Call),
        };
        Self::value(kind, self.site.clone())
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.kind.hash(state);
    }
}
