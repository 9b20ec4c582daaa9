//! What an expression or a type evaluates to.

use std::{
    fmt,
    path::Path,
    sync::{Arc, LazyLock},
};

use oxc_span::Span;

use super::{Object, Symbol, SymbolKind, TableKind};
use crate::limits::{MAX_STRING, MAX_WIDTH};

pub type Name = Arc<str>;

/// A place in some file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Site {
    pub file: Arc<Path>,
    pub span: Span,
}

/// The values that an expression can have. A type is the set of values that it allows.
#[derive(Clone)]
pub enum Value {
    Unknown,
    /// In a union: the other members are all that is known, but they are an estimate, such as a type
    /// parameter's bound or the arguments of the calls in sight.
    Inexact,
    /// With a cause when it looks like an accident.
    Undefined(Option<Arc<Absence>>),
    Null,
    Boolean(Option<bool>),
    BigInt,
    Number(Option<f64>),
    String(Option<Arc<Text>>),
    Symbol(Arc<Symbol>),
    Object(Arc<Object>),
    /// A standard global or a property of one, by its dotted path.
    Builtin(&'static str),
    /// Flat and without repeats. Empty where the code cannot be reached.
    Union(Arc<[Value]>),
}

/// A string that is known in full, or by how it starts and ends.
#[derive(Debug)]
pub struct Text {
    pub start: Name,
    /// What follows the unknown middle, if there is one.
    pub end: Option<Name>,
    pub site: Option<Site>,
}

impl Text {
    /// Whether some string could match both.
    pub fn overlaps(&self, other: &Self) -> bool {
        match (&self.end, &other.end) {
            (None, None) => self.start == other.start,
            (None, Some(_)) => other.matches(&self.start),
            (Some(_), None) => self.matches(&other.start),
            (Some(end), Some(other_end)) => {
                (self.start.starts_with(&*other.start) || other.start.starts_with(&*self.start))
                    && (end.ends_with(&**other_end) || other_end.ends_with(&**end))
            }
        }
    }

    pub fn matches(&self, text: &str) -> bool {
        match &self.end {
            None => *self.start == *text,
            Some(end) => text.strip_prefix(&*self.start).is_some_and(|rest| rest.ends_with(&**end)),
        }
    }
}

/// Why a value is `undefined`.
#[derive(Debug)]
pub struct Absence {
    pub cause: AbsenceCause,
    pub name: Name,
    /// Where the name was asked for.
    pub asked: Site,
    /// The table, declaration or late assignment that explains it.
    pub source: Option<Site>,
    /// The names that do exist there.
    pub alternatives: Vec<Name>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum AbsenceCause {
    NotExported {
        specifier: Name,
    },
    NoEntry,
    NotWellKnown,
    /// A `var` read before its initialiser, or a `let` or `const`, which throws instead.
    ReadEarly {
        throws: bool,
    },
    Unassigned,
    RequireCycle {
        specifier: Name,
    },
}

/// A property key that is known exactly.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Name(Name),
    /// Only a symbol with an identity.
    Symbol(Arc<Symbol>),
}

impl Key {
    pub fn index(at: usize) -> Self {
        Self::Name(at.to_string().into())
    }

    pub fn well_known(name: &'static str) -> Self {
        Self::Symbol(Symbol { kind: SymbolKind::WellKnown(name), site: None, widening: None }.into())
    }

    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            Self::Symbol(_) => None,
        }
    }

    pub fn to_value(&self) -> Value {
        match self {
            Self::Name(name) => Value::string(name.clone(), None),
            Self::Symbol(symbol) => Value::Symbol(symbol.clone()),
        }
    }
}

impl From<&str> for Key {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

impl Value {
    pub const UNDEFINED: Self = Self::Undefined(None);

    pub(crate) fn never() -> Self {
        static NEVER: LazyLock<Arc<[Value]>> = LazyLock::new(|| Arc::new([]));
        Self::Union(NEVER.clone())
    }

    pub(crate) fn string(text: Name, site: Option<Site>) -> Self {
        Self::String((text.len() <= MAX_STRING).then(|| Arc::new(Text { start: text, end: None, site })))
    }

    pub(crate) fn union(values: impl IntoIterator<Item = Self>) -> Self {
        let mut values = values.into_iter();
        let Some(first) = values.next() else { return Self::never() };
        // Most unions come to one value, and need no list.
        let Some(second) = values.find(|it| matches!(it, Self::Union(_) | Self::Boolean(_)) || !it.is_same(&first))
        else {
            return first;
        };
        let mut members: Vec<Self> = Vec::new();
        for value in [first, second].into_iter().chain(values) {
            // The members of one union already differ from each other.
            let earlier = members.len();
            for member in value.members() {
                match (members[..earlier].iter_mut().find(|known| known.is_same(member)), member) {
                    (Some(Self::Boolean(known)), Self::Boolean(truth)) if known != truth => *known = None,
                    (Some(_), _) => {}
                    (None, _) => members.push(member.clone()),
                }
            }
            if members.len() > MAX_WIDTH {
                return Self::Unknown;
            }
        }
        if members.iter().any(|member| matches!(member, Self::Unknown)) {
            members.retain(|member| !matches!(member, Self::Inexact));
        }
        match members.len() {
            0 => Self::never(),
            1 => members.remove(0),
            _ => Self::Union(members.into()),
        }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self::union([self, other])
    }

    /// The members of a union, or the value itself.
    pub fn members(&self) -> &[Self] {
        match self {
            Self::Union(members) => members,
            single => std::slice::from_ref(single),
        }
    }

    /// The members that describe a value, which [`Self::Inexact`] does not.
    pub fn alternatives(&self) -> impl Iterator<Item = &Self> + Clone {
        self.members().iter().filter(|member| !matches!(member, Self::Inexact))
    }

    /// Whether there are alternatives and `test` holds for each.
    pub fn always(&self, test: impl Fn(&Self) -> bool) -> bool {
        self.alternatives().next().is_some() && self.alternatives().all(test)
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Union(members) => Self::union(members.iter().map(change)),
            single => change(single),
        }
    }

    pub fn filter(&self, keep: impl Fn(&Self) -> bool) -> Self {
        let members = self.members();
        let Some(dropped) = members.iter().position(|it| !keep(it)) else { return self.clone() };
        let mut kept: Vec<_> =
            members[..dropped].iter().chain(members[dropped + 1..].iter().filter(|it| keep(it))).cloned().collect();
        match kept.len() {
            0 => Self::never(),
            1 => kept.remove(0),
            _ => Self::Union(kept.into()),
        }
    }

    pub fn without_nullish(&self) -> Self {
        self.filter(|member| !member.is_nullish())
    }

    pub fn is_nullish(&self) -> bool {
        matches!(self, Self::Undefined(_) | Self::Null)
    }

    pub fn is_primitive(&self) -> bool {
        !matches!(self, Self::Unknown | Self::Inexact | Self::Object(_) | Self::Builtin(_) | Self::Union(_))
    }

    /// Whether the members are exactly what the value can be.
    pub fn is_exact(&self) -> bool {
        !self.members().iter().any(|member| matches!(member, Self::Unknown | Self::Inexact))
    }

    pub fn has_unknown(&self) -> bool {
        self.members().iter().any(|member| matches!(member, Self::Unknown))
    }

    pub fn is_certainly_symbol(&self) -> bool {
        !self.members().is_empty() && self.members().iter().all(|member| matches!(member, Self::Symbol(_)))
    }

    /// The first of the symbols that this may be.
    pub fn possible_symbol(&self) -> Option<&Arc<Symbol>> {
        self.members().iter().find_map(Self::as_symbol)
    }

    pub fn as_symbol(&self) -> Option<&Arc<Symbol>> {
        match self {
            Self::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub fn as_object(&self) -> Option<&Arc<Object>> {
        match self {
            Self::Object(object) => Some(object),
            _ => None,
        }
    }

    /// Whether it is of declared object types or classes, if it is not `null` or `undefined`.
    pub(crate) fn is_declared_object(&self) -> bool {
        let is_declared = |it: &Arc<Object>| it.is_type() || it.table_kind() == Some(TableKind::Instance);
        self.without_nullish().always(|it| it.as_object().is_some_and(is_declared))
    }

    pub fn is_array(&self) -> bool {
        self.as_object().is_some_and(|it| it.is_array())
    }

    pub fn as_string(&self) -> Option<&Name> {
        match self {
            Self::String(Some(text)) if text.end.is_none() => Some(&text.start),
            _ => None,
        }
    }

    /// The property that this names, when it is one and the same every time.
    pub fn key(&self) -> Option<Key> {
        match self {
            Self::Symbol(symbol) => symbol.has_identity().then(|| Key::Symbol(symbol.clone())),
            Self::Number(Some(number)) => number_name(*number).map(Key::Name),
            _ => self.as_string().cloned().map(Key::Name),
        }
    }

    /// Whether `===` is certain to hold.
    pub fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(Some(a)), Self::Number(Some(b))) => a == b,
            (Self::Symbol(a), Self::Symbol(b)) => a.has_identity() && a == b,
            (Self::Null, Self::Null) | (Self::Undefined(_), Self::Undefined(_)) => true,
            _ => self.as_string().is_some_and(|text| other.as_string() == Some(text)),
        }
    }

    /// Where it was made.
    pub fn site(&self) -> Option<&Site> {
        match self {
            Self::String(Some(text)) => text.site.as_ref(),
            Self::Symbol(symbol) => symbol.site.as_ref(),
            Self::Object(object) => object.site(),
            Self::Undefined(Some(absence)) => absence.source.as_ref(),
            _ => None,
        }
    }

    /// What `typeof` gives.
    pub fn type_name(&self) -> Option<&'static str> {
        Some(match self {
            Self::Undefined(_) => "undefined",
            Self::Null => "object",
            Self::Boolean(_) => "boolean",
            Self::BigInt => "bigint",
            Self::Number(_) => "number",
            Self::String(_) => "string",
            Self::Symbol(_) => "symbol",
            Self::Object(object) => return object.type_name(),
            Self::Unknown | Self::Inexact | Self::Builtin(_) | Self::Union(_) => return None,
        })
    }

    /// The same kind of value, without saying which one.
    pub(crate) fn generalised(&self) -> Self {
        self.map(|member| match member {
            Self::Boolean(_) => Self::Boolean(None),
            Self::Number(_) => Self::Number(None),
            Self::String(_) => Self::String(None),
            Self::Symbol(symbol) => symbol.anonymous(),
            Self::Object(object) => object.escaped(),
            other => other.clone(),
        })
    }

    /// The string made by joining `parts`.
    pub(crate) fn concatenation(parts: &[Self], site: Option<Site>) -> Self {
        let (mut start, mut end) = (String::new(), None::<String>);
        for part in parts {
            let (head, tail) = match part {
                Self::String(Some(text)) => (Some(text.start.clone()), text.end.as_deref()),
                Self::Number(Some(number)) => (number_name(*number), None),
                _ => (None, None),
            };
            end.as_mut().unwrap_or(&mut start).push_str(head.as_deref().unwrap_or_default());
            if head.is_none() || tail.is_some() {
                end = Some(tail.unwrap_or_default().to_owned());
            }
        }
        let length = start.len() + end.as_ref().map_or(0, String::len);
        if length > MAX_STRING || (length == 0 && end.is_some()) {
            return Self::String(None);
        }
        Self::String(Some(Arc::new(Text { start: start.into(), end: end.map(Name::from), site })))
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::String(Some(a)), Self::String(Some(b))) => a.start == b.start && a.end == b.end,
            (Self::String(a), Self::String(b)) => a.is_none() && b.is_none(),
            (Self::Undefined(a), Self::Undefined(b)) => a.is_some() == b.is_some(),
            (Self::Symbol(a), Self::Symbol(b)) => a == b,
            (Self::Object(a), Self::Object(b)) => a.is_same(b),
            (Self::Builtin(a), Self::Builtin(b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

/// JavaScript and Rust print a number alike in the range where JavaScript uses no exponent.
fn number_name(number: f64) -> Option<Name> {
    if number == 0.0 {
        return Some("0".into());
    }
    (1e-6..1e21).contains(&number.abs()).then(|| number.to_string().into())
}

/// In TypeScript's notation where it has one.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown => f.write_str("unknown"),
            Self::Inexact => f.write_str("…"),
            Self::Undefined(_) => f.write_str("undefined"),
            Self::Null => f.write_str("null"),
            Self::Boolean(None) => f.write_str("boolean"),
            Self::Boolean(Some(truth)) => truth.fmt(f),
            Self::BigInt => f.write_str("bigint"),
            Self::Number(None) => f.write_str("number"),
            Self::Number(Some(number)) => number.fmt(f),
            Self::String(None) => f.write_str("string"),
            Self::String(Some(text)) => match &text.end {
                None => write!(f, "{:?}", text.start),
                Some(end) => write!(f, "{:?}", format!("{}…{end}", text.start)),
            },
            Self::Symbol(symbol) => match &symbol.kind {
                SymbolKind::Unique { description: Some(text), .. } => write!(f, "Symbol({text:?})"),
                SymbolKind::Unique { .. } => f.write_str("unique symbol"),
                SymbolKind::Registered(Some(text)) => write!(f, "Symbol.for({text:?})"),
                SymbolKind::Registered(None) => f.write_str("Symbol.for(…)"),
                SymbolKind::WellKnown(name) => write!(f, "Symbol.{name}"),
                SymbolKind::Any(_) => f.write_str("symbol"),
            },
            Self::Object(object) => f.write_str(object.describe()),
            Self::Builtin(path) => f.write_str(path),
            Self::Union(members) if members.is_empty() => f.write_str("never"),
            Self::Union(members) => {
                members.iter().enumerate().try_for_each(|(at, member)| write!(f, "{}{member}", ["", " | "][at.min(1)]))
            }
        }
    }
}
