//! Objects of every kind. Their members stay unevaluated until asked for, so recursive ones are finite.

use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::{
    ClassTerm, Env, Exports, FunctionTerm, Invocation, Key, Lazy, Listing, MemberTraits, Name, Site, Term, TypeTerm,
    Usage, Value,
};

static ESCAPED: LazyLock<Arc<Usage>> = LazyLock::new(|| Arc::new(Usage { escapes: true, ..Usage::default() }));
static EXPORTED: LazyLock<Arc<Usage>> = LazyLock::new(|| Arc::new(Usage { exported: true, ..Usage::default() }));

#[derive(Clone)]
pub struct Object {
    pub(crate) body: Body,
    /// One for each variable that it has passed through.
    pub(crate) usages: Vec<(Arc<Usage>, Env)>,
    /// The type that the variable holding it is declared with.
    pub(crate) declared: Option<Lazy>,
    /// Set when it is the exports of a module.
    pub(crate) origin: Option<Arc<Origin>>,
    pub(crate) frozen: bool,
    /// Reached through `typeof`, so that `{ a: 1 }` stands for `{ a: number }`.
    pub(crate) widened: bool,
}

#[derive(Clone)]
pub(crate) enum Body {
    Table(Arc<Table>),
    List(Arc<List>),
    Function(Arc<FunctionTerm>, Env, Site),
    Class(Arc<ClassTerm>, Env, Site),
    Namespace(Arc<Exports>, Env),
    /// An instance of a standard class, with the type of what it holds.
    Native(&'static str, Option<Lazy>),
}

pub(crate) struct Origin {
    pub specifier: Name,
    pub module: Env,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TableKind {
    Literal,
    Enum,
    Statics,
    Instance,
    Type,
    /// A type whose bases all apply at once.
    Intersection,
}

pub(crate) struct Table {
    pub kind: TableKind,
    pub name: Option<Name>,
    pub site: Option<Site>,
    pub members: Vec<Member>,
    pub indexes: Vec<Index>,
    pub bases: Vec<Lazy>,
    /// Whether it may have members that are not listed.
    pub open: bool,
    /// Whether it may have members that its type does not list.
    pub extensible: bool,
    pub signatures: Vec<(Invocation, Lazy)>,
    /// Where the type parameters of a declared type or a class are bound.
    pub type_arguments: Option<Env>,
    pub positions: OnceLock<FxHashMap<Key, usize>>,
    pub listing: OnceLock<Arc<Listing>>,
}

#[derive(Clone)]
pub struct Member {
    pub key: Key,
    pub site: Option<Site>,
    pub(crate) value: Lazy,
    pub(crate) traits: MemberTraits,
    /// The type that may be assigned, if that has a declaration of its own.
    pub(crate) setter: Option<Lazy>,
}

#[derive(Clone)]
pub(crate) struct Index {
    pub key: Value,
    pub value: Lazy,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ListKind {
    Array,
    Set,
    /// Its elements are pairs.
    Map,
    Iterator,
}

pub(crate) struct List {
    pub kind: ListKind,
    pub element: Lazy,
    pub items: Option<Vec<Lazy>>,
    /// Present for a tuple type whose length varies.
    pub variadic: Option<Tuple>,
}

#[derive(Clone, Default)]
pub(crate) struct Tuple {
    pub items: Vec<Lazy>,
    pub required: usize,
    /// The type of each further item.
    pub rest: Option<Lazy>,
}

impl Tuple {
    pub fn repeating(item: Lazy) -> Self {
        Self { rest: Some(item), ..Self::default() }
    }

    pub fn get(&self, index: usize) -> Option<&Lazy> {
        self.items.get(index).or(self.rest.as_ref())
    }

    /// The list of the items from `start` on.
    pub fn from(&self, start: usize) -> Value {
        let (items, required) =
            (self.items.get(start..).unwrap_or_default().to_vec(), self.required.saturating_sub(start));
        let all = items.iter().chain(&self.rest).map(|it| TypeTerm::Closed(it.clone()).into());
        let element = Env::default().lazy(&Term::union(all.collect()));
        let (items, variadic) = match &self.rest {
            None if required == items.len() => (Some(items), None),
            rest => (None, Some(Self { items, required, rest: rest.clone() })),
        };
        let list = List { kind: ListKind::Array, element, items, variadic };
        Object { frozen: true, ..Object::new(Body::List(Arc::new(list))) }.into_value()
    }
}

/// What calling a function does before its body matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FunctionKind {
    pub is_async: bool,
    pub is_generator: bool,
}

impl Member {
    pub fn is_getter(&self) -> bool {
        self.traits.getter
    }
}

impl Table {
    pub fn new(kind: TableKind, site: Option<Site>) -> Self {
        let (members, indexes, bases, signatures, type_arguments, positions, listing) = Default::default();
        Self {
            kind,
            name: None,
            site,
            members,
            indexes,
            bases,
            open: false,
            extensible: false,
            signatures,
            type_arguments,
            positions,
            listing,
        }
    }

    /// The last member with this key.
    pub fn member(&self, key: &Key) -> Option<&Member> {
        if self.members.len() <= 32 {
            return self.members.iter().rfind(|member| member.key == *key);
        }
        let positions = self.positions.get_or_init(|| self.members.iter().map(|m| m.key.clone()).zip(0..).collect());
        positions.get(key).map(|&at| &self.members[at])
    }

    pub fn into_object(self) -> Object {
        Object::new(Body::Table(Arc::new(self)))
    }
}

impl List {
    pub fn fixed(items: Vec<Lazy>) -> Value {
        Tuple { required: items.len(), items, rest: None }.from(0)
    }

    pub fn of(kind: ListKind, element: Lazy) -> Value {
        Object::new(Body::List(Arc::new(Self { kind, element, items: None, variadic: None }))).into_value()
    }

    /// An entry of a map, which is never iterated over as a whole.
    pub fn pair(key: Lazy, value: Lazy) -> Value {
        let list = Self {
            kind: ListKind::Array,
            element: Lazy::ready(Value::Unknown),
            items: Some(vec![key, value]),
            variadic: None,
        };
        Object { frozen: true, ..Object::new(Body::List(Arc::new(list))) }.into_value()
    }

    pub fn map(key: Lazy, value: Lazy) -> Value {
        Self::of(ListKind::Map, Lazy::ready(Self::pair(key, value)))
    }

    pub fn tuple(items: Vec<Value>) -> Value {
        let element = Lazy::ready(Value::union(items.iter().cloned()));
        let items = Some(items.into_iter().map(Lazy::ready).collect());
        Object::new(Body::List(Arc::new(Self { kind: ListKind::Array, element, items, variadic: None }))).into_value()
    }
}

impl Object {
    pub(crate) fn new(body: Body) -> Self {
        Self { body, usages: Vec::new(), declared: None, origin: None, frozen: false, widened: false }
    }

    pub(crate) fn native(class: &'static str, argument: Option<Lazy>) -> Value {
        Self::new(Body::Native(class, argument)).into_value()
    }

    pub(crate) fn into_value(self) -> Value {
        Value::Object(Arc::new(self))
    }

    pub(crate) fn changed(&self, change: impl FnOnce(&mut Self)) -> Value {
        let mut copy = self.clone();
        change(&mut copy);
        copy.into_value()
    }

    pub(crate) fn with_usage(mut self, usage: &Arc<Usage>, env: &Env) -> Self {
        if !self.usages.iter().any(|(known, _)| Arc::ptr_eq(known, usage)) {
            self.usages.push((usage.clone(), env.clone()));
        }
        self
    }

    pub(crate) fn used(&self, usage: &Arc<Usage>, env: &Env) -> Value {
        self.clone().with_usage(usage, env).into_value()
    }

    pub(crate) fn escaped(&self) -> Value {
        self.used(&ESCAPED, &Env::default())
    }

    pub(crate) fn exported(&self) -> Value {
        self.used(&EXPORTED, &Env::default())
    }

    /// Whoever can reach `outer` can reach this.
    pub(crate) fn inside(mut self, outer: &Self) -> Self {
        self.widened |= outer.widened;
        if outer.has_usage(|it| it.escapes || it.shares_values) {
            self = self.with_usage(&ESCAPED, &Env::default());
        }
        if outer.has_usage(|it| it.exported) { self.with_usage(&EXPORTED, &Env::default()) } else { self }
    }

    /// How many names the code in sight reads or writes on it.
    pub(crate) fn used_names(&self) -> usize {
        self.usages.iter().map(|(usage, _)| usage.properties.len()).sum()
    }

    /// Whether the code in sight adds members.
    pub(crate) fn gains_members(&self) -> bool {
        let is_new = |name: &Name| self.table().is_none_or(|table| table.member(&Key::Name(name.clone())).is_none());
        !self.frozen
            && self.has_usage(|usage| {
                usage.computed_writes
                    || !usage.merged.is_empty()
                    || usage.properties.iter().any(|(name, it)| !it.writes.is_empty() && is_new(name))
            })
    }

    /// Whether it stands for a declared type rather than for an object that the code makes.
    pub fn is_type(&self) -> bool {
        matches!(self.table_kind(), Some(TableKind::Type | TableKind::Intersection))
    }

    pub(crate) fn has_usage(&self, test: impl Fn(&Usage) -> bool) -> bool {
        self.usages.iter().any(|(usage, _)| test(usage))
    }

    pub(crate) fn table(&self) -> Option<&Arc<Table>> {
        match &self.body {
            Body::Table(table) => Some(table),
            _ => None,
        }
    }

    pub(crate) fn is_same(self: &Arc<Self>, other: &Arc<Self>) -> bool {
        match (&self.body, &other.body) {
            (Body::Native(a, None), Body::Native(b, None)) => a == b,
            (Body::Table(a), Body::Table(b)) if self.is_type() => Arc::ptr_eq(a, b),
            _ => Arc::ptr_eq(self, other),
        }
    }

    pub fn table_kind(&self) -> Option<TableKind> {
        self.table().map(|table| table.kind)
    }

    pub fn list_kind(&self) -> Option<ListKind> {
        match &self.body {
            Body::List(list) => Some(list.kind),
            _ => None,
        }
    }

    /// The standard class that it is an instance of, lists aside.
    pub fn native_class(&self) -> Option<&'static str> {
        match self.body {
            Body::Native(class, _) => Some(class),
            _ => None,
        }
    }

    pub fn function_kind(&self) -> Option<FunctionKind> {
        match &self.body {
            Body::Function(function, ..) => {
                Some(FunctionKind { is_async: function.is_async, is_generator: function.is_generator })
            }
            _ => None,
        }
    }

    pub fn is_array(&self) -> bool {
        self.list_kind() == Some(ListKind::Array)
    }

    pub fn is_callable(&self) -> bool {
        matches!(self.body, Body::Function(..) | Body::Class(..) | Body::Native("Function", _))
    }

    pub(crate) fn site(&self) -> Option<&Site> {
        match &self.body {
            Body::Table(table) => table.site.as_ref(),
            Body::Function(.., site) | Body::Class(.., site) => Some(site),
            _ => None,
        }
    }

    /// An interface can describe a function, or even a string.
    pub(crate) fn type_name(&self) -> Option<&'static str> {
        (!self.is_type()).then(|| if self.is_callable() { "function" } else { "object" })
    }

    pub(crate) fn describe(&self) -> &str {
        match &self.body {
            Body::Table(table) => table.name.as_deref().unwrap_or("object"),
            Body::List(list) => match list.kind {
                ListKind::Array => "array",
                ListKind::Set => "Set",
                ListKind::Map => "Map",
                ListKind::Iterator => "iterator",
            },
            Body::Function(..) => "function",
            Body::Class(..) => "class",
            Body::Namespace(..) => "namespace",
            Body::Native(class, _) => class,
        }
    }
}

impl Index {
    /// Whether the signature can apply to a key, given as one member of a union.
    pub(crate) fn covers(&self, key: &Value) -> bool {
        match (&self.key, key) {
            (Value::String(Some(pattern)), Value::String(Some(text))) => pattern.overlaps(text),
            (Value::Number(_), Value::String(Some(text))) => text.end.is_some() || text.start.parse::<f64>().is_ok(),
            (Value::String(_) | Value::Number(_), Value::String(_) | Value::Number(_)) => true,
            (Value::Symbol(_), Value::Symbol(_)) => true,
            _ => false,
        }
    }
}
