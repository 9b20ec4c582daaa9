//! Expressions and types, reduced to what inference needs and free of the syntax tree.
//!
//! A term names other modules by specifier and other declarations by [`Definition`], so lowering never
//! follows a reference and cannot loop.

use std::sync::Arc;

use oxc_span::Span;
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::FxHashMap;

use super::{Effect, Exports, Invocation, ListKind, Name, TableKind, TypeParameters, TypeTerm, Value, WideningCause};

pub(crate) type TermRef = Arc<Term>;

pub(crate) enum Term {
    Known(Value),
    Defined(Definition),
    Union(Vec<TermRef>),
    Narrowed {
        value: TermRef,
        test: Arc<Test>,
        holds: bool,
    },
    /// `value ?? fallback`, as a default does it: only `undefined` is replaced.
    Defaulted {
        value: TermRef,
        fallback: TermRef,
    },
    Sum(TermRef, TermRef),
    Template(Vec<TermRef>, Span),
    Member(Access),
    /// What iterating gives.
    Element(TermRef),
    /// Argument `index` of the callback of `list.forEach` and its like.
    CallbackArgument {
        list: TermRef,
        index: usize,
    },
    /// Argument `index` of the calls that `call` makes to the function that it is given at `position`.
    CalledBack {
        call: Box<Call>,
        position: usize,
        index: usize,
    },
    Awaited(TermRef),
    // Boxed, since the largest variant sets the size of every term in a summary.
    Call(Box<Call>),
    New(Box<Call>),
    Table(Box<TableTerm>),
    List {
        kind: ListKind,
        element: TermRef,
        items: Option<Vec<TermRef>>,
        frozen: bool,
    },
    Function(Arc<FunctionTerm>),
    Class(Arc<ClassTerm>),
    /// Without arguments it is `this`, whose type parameters stay open.
    Instance {
        class: TermRef,
        arguments: Option<Vec<TermRef>>,
    },
    /// A field, which holds something else in each instance.
    Field(TermRef),
    Parameter {
        function: NodeId,
        index: usize,
        declared: Option<TermRef>,
    },
    /// `argument`, if `callee` turns out to be `function`.
    PassedTo {
        callee: TermRef,
        function: NodeId,
        argument: TermRef,
    },
    Declared {
        value: TermRef,
        declared: TermRef,
    },
    Cast {
        value: TermRef,
        target: TermRef,
    },
    /// Without a cause, an annotation has given the symbol its unique type back.
    Widened {
        value: TermRef,
        cause: Option<WideningCause>,
        name: Span,
    },
    /// A value in a variable, with what the file does to it there.
    Held {
        value: TermRef,
        usage: TermRef,
    },
    Usage(Arc<Usage>),
    Effects(Vec<Effect>),
    /// An export, or without `name` the namespace. In a type it means the exported type.
    Import {
        specifier: Name,
        name: Option<Name>,
        span: Span,
    },
    Require(Name),
    /// A name that the file does not declare.
    Global(Name),
    /// What one statement of a declaration file exports under a name.
    Part {
        index: usize,
        name: Name,
    },
    /// What a compiler's `__importStar` and `__importDefault` make of a required module.
    Interop(TermRef),
    Namespace(Arc<Exports>),
    Type(TypeTerm),
}

/// Something in a file that is lowered when it is first needed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Definition {
    /// An expression, function, class or class member.
    Node(NodeId),
    /// What a declaration or assignment stores in a variable, by the node of the name.
    Write(SymbolId, NodeId),
    /// A variable once its scope has run.
    Settled(SymbolId),
    Usage(SymbolId),
    Type(SymbolId),
    /// A JSDoc `@typedef` or `@import`, by the position of its name.
    Typedef(u32),
    This(NodeId),
    /// What a constructor function assigns to `this`.
    Fields(NodeId),
    /// A field that only `this.name = …` declares, by the first such target.
    AssignedField(NodeId),
    /// A function's parameter types, as a tuple.
    Signature(NodeId),
    Returns(NodeId),
    /// What a function does with its parameters.
    Effects(NodeId),
    /// A predicate's first parameter, given the result.
    Guard(NodeId, bool),
    /// What the file passes for a parameter.
    Arguments(NodeId, usize),
    CommonJsExports,
}

#[derive(Clone)]
pub(crate) struct Lowered {
    pub term: TermRef,
    /// Decides which of the surrounding calls and type arguments the term can see.
    pub at: Span,
}

/// What a condition asks about a value.
pub(crate) enum Test {
    Truthy,
    Nullish,
    /// `value!`, which is a promise that cannot bring back a missing name.
    Defined,
    Typeof(Name),
    Equals(TermRef),
    /// `value.name === other`, which tells the members of a declared union apart. Of any other value it says `otherwise`.
    Discriminant {
        name: Name,
        other: TermRef,
        otherwise: Box<(Test, bool)>,
    },
    /// It was found in a collection, or has a property that symbols lack.
    Listed,
    /// It names a property of some object.
    IsProperty,
    Predicate(TermRef),
    /// Everything that is ever stored in some state. Only if all are symbols does that say what a read sees.
    OnlySymbols,
    /// Something about each of its items.
    Contents,
    /// Something that may have ruled out anything.
    Opaque,
    /// The code allows for `undefined`, so that is no accident.
    Expected,
}

pub(crate) struct Access {
    pub object: TermRef,
    pub key: KeyTerm,
    pub node: NodeId,
    /// The key, as written.
    pub span: Span,
    /// Filled in for a summary. The linted file is asked only when it matters.
    pub guard: Option<MemberGuard>,
}

/// Properties are not narrowed. A test of one with the same name makes it unknown instead.
#[derive(Clone, Copy, Default)]
pub(crate) struct MemberGuard {
    pub tested_before: bool,
    pub tested_anywhere: bool,
}

pub(crate) enum KeyTerm {
    Name(Name),
    Computed(TermRef),
}

pub(crate) struct Call {
    pub callee: TermRef,
    /// Up to the first spread, which ends the list with an unknown.
    pub arguments: Vec<TermRef>,
    pub has_spread: bool,
    pub type_arguments: Vec<TermRef>,
    pub span: Span,
}

pub(crate) struct TableTerm {
    pub kind: TableKind,
    pub name: Option<Name>,
    pub span: Span,
    pub entries: Vec<Entry>,
    pub frozen: bool,
}

pub(crate) enum Entry {
    Member {
        key: KeyTerm,
        value: TermRef,
        traits: MemberTraits,
        span: Span,
    },
    Index {
        key: TermRef,
        value: TermRef,
    },
    /// The type that may be assigned to a member.
    Setter {
        key: KeyTerm,
        value: TermRef,
    },
    Signature(Invocation, TermRef),
    Spread(TermRef),
    Base(TermRef),
    /// Members that cannot be listed.
    Open,
    /// Members that exist only at run time, and not in its type.
    Extensible,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct MemberTraits {
    pub optional: bool,
    /// The value is the function to call.
    pub getter: bool,
    pub method: bool,
    /// The value is a declared type.
    pub typed: bool,
    pub private: bool,
}

pub(crate) struct FunctionTerm {
    /// Absent for a function type.
    pub node: Option<NodeId>,
    pub span: Span,
    pub is_async: bool,
    pub is_generator: bool,
    pub type_parameters: TypeParameters,
    pub signature: TermRef,
    pub return_type: Option<TermRef>,
    /// Absent when the body is not kept.
    pub returns: Option<TermRef>,
    /// Absent without a body or without parameters.
    pub effects: Option<TermRef>,
    /// The first parameter when the result is false, and when it is true.
    pub guard: Option<[TermRef; 2]>,
    /// Present for a function that may be called with `new`.
    pub fields: Option<TermRef>,
}

pub(crate) struct ClassTerm {
    pub type_parameters: TypeParameters,
    pub instance: TableTerm,
    pub statics: TermRef,
    pub constructor: Option<TermRef>,
    /// The parameter lists that its own constructor is declared with.
    pub constructors: Vec<TermRef>,
    /// What it extends, with the type arguments.
    pub base: Option<(TermRef, Vec<TermRef>)>,
}

/// What a file does to the object in a variable, and through `properties` to the objects in that.
#[derive(Default)]
pub(crate) struct Usage {
    /// Handed to code that may change it.
    pub escapes: bool,
    /// Its values are handed out, though it is not.
    pub shares_values: bool,
    pub exported: bool,
    /// Written under a computed key.
    pub computed_writes: bool,
    /// A list whose items move or go.
    pub reordered: bool,
    /// The assignments to this property itself.
    pub writes: Vec<Write>,
    /// Objects copied into it.
    pub merged: Vec<TermRef>,
    pub pushed: Vec<TermRef>,
    /// What is done to the values that a map's `get` gives.
    pub of_values: Vec<Arc<Usage>>,
    pub properties: FxHashMap<Name, Arc<Usage>>,
}

pub(crate) struct Write {
    /// Absent for a placeholder: `exports.name = void 0`.
    pub value: Option<TermRef>,
    pub unconditional: bool,
    pub span: Span,
}

impl Term {
    pub fn known(value: Value) -> TermRef {
        Arc::new(Self::Known(value))
    }

    /// How many parts one step of evaluation goes through.
    pub fn width(&self) -> usize {
        match self {
            Self::Union(parts)
            | Self::Template(parts, _)
            | Self::List { items: Some(parts), .. }
            | Self::Instance { arguments: Some(parts), .. }
            | Self::Type(TypeTerm::Reference { arguments: parts, .. } | TypeTerm::Global { arguments: parts, .. }) => {
                parts.len()
            }
            Self::Type(TypeTerm::Tuple(items)) => items.len(),
            Self::Call(call) | Self::New(call) => call.arguments.len() + call.type_arguments.len(),
            _ => 0,
        }
    }

    pub fn unknown() -> TermRef {
        thread_local!(static UNKNOWN: TermRef = Term::known(Value::Unknown));
        UNKNOWN.with(Arc::clone)
    }

    pub fn union(mut terms: Vec<TermRef>) -> TermRef {
        if terms.len() == 1 { terms.remove(0) } else { Arc::new(Self::Union(terms)) }
    }

    pub fn narrowed(value: TermRef, test: Test, holds: bool) -> TermRef {
        Arc::new(Self::Narrowed { value, test: Arc::new(test), holds })
    }

    pub fn declared(value: TermRef, declared: Option<TermRef>) -> TermRef {
        match declared {
            Some(declared) => Arc::new(Self::Declared { value, declared }),
            None => value,
        }
    }

    pub fn array(element: TermRef) -> TermRef {
        Arc::new(Self::List { kind: ListKind::Array, element, items: None, frozen: false })
    }

    pub fn tuple(items: Vec<TermRef>, frozen: bool) -> TermRef {
        Arc::new(Self::List { kind: ListKind::Array, element: Self::union(items.clone()), items: Some(items), frozen })
    }
}

/// An object can hold the one that it was made from, in a chain as long as the file.
impl Drop for Term {
    fn drop(&mut self) {
        if let Self::Known(value @ (Value::Object(_) | Value::Union(_))) = self {
            stacker::maybe_grow(256 << 10, 4 << 20, || *value = Value::Unknown);
        }
    }
}

impl From<TableTerm> for TermRef {
    fn from(table: TableTerm) -> Self {
        Arc::new(Term::Table(Box::new(table)))
    }
}

impl TableTerm {
    pub fn of_type(entries: Vec<Entry>, span: Span) -> Self {
        Self { kind: TableKind::Type, name: None, span, entries, frozen: false }
    }
}

impl KeyTerm {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            Self::Computed(_) => None,
        }
    }
}

impl Entry {
    pub fn field(name: &str, value: TermRef, span: Span) -> Self {
        Self::Member { key: KeyTerm::Name(name.into()), value, traits: MemberTraits::default(), span }
    }
}

impl Usage {
    /// Only while the record is being built, when nothing shares it.
    pub fn property(&mut self, name: &str) -> &mut Self {
        if !self.properties.contains_key(name) {
            self.properties.insert(name.into(), Arc::default());
        }
        self.properties.get_mut(name).and_then(Arc::get_mut).expect("a usage is not shared before it is complete")
    }
}
