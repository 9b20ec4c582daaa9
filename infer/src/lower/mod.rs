//! Turns the parts of one file into [`Term`]s, each when it is first needed.

mod callers;
mod class;
mod commonjs;
mod condition;
mod ending;
mod exports;
mod expression;
mod flow;
mod function;
mod index;
mod jsdoc;
mod receiver;
mod typedefs;
mod types;
mod usage;
mod variable;

use std::{
    cell::{Cell, OnceCell, RefCell},
    path::Path,
    rc::Rc,
    sync::Arc,
};

use oxc_span::Span;
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::{
    callers::TRAPS,
    commonjs::is_module_helper,
    ending::Ending,
    function::{Callable, flattened},
    receiver::Receiver,
    types::TypeScope,
};
use self::{index::Index, typedefs::Typedefs, variable::Variable};
use crate::{
    budget::Budget,
    summary::Summary,
    term::{Definition, Lowered, Term, TermRef},
    tree::Tree,
    value::Site,
};

/// Nesting within one term. Anything deeper is unknown.
const MAX_NESTING: u32 = 64;
/// A variable or field that is assigned more often, in no known order, is unknown.
const MAX_STATES: usize = 12;
/// How many references, cases and calls the analysis of variables and parameters may visit.
const VISITS_PER_FILE: usize = 500_000;
const VISITS_PER_NODE: usize = 2;
/// Code of this many bytes is not lowered again for each question about it.
const LONG_CODE: u32 = 500;

pub(crate) struct Lowerer<'a> {
    pub tree: Tree<'a>,
    pub path: Arc<Path>,
    /// While a summary is built: the definitions that its terms refer to and that it still lacks.
    wanted: Option<RefCell<Vec<Definition>>>,
    lowered: RefCell<FxHashMap<Definition, Lowered>>,
    variables: RefCell<FxHashMap<SymbolId, Rc<Variable>>>,
    pub index: Index<'a>,
    typedefs: OnceCell<Typedefs<'a>>,
    /// The functions that are Proxy traps and receive a key.
    traps: FxHashSet<NodeId>,
    nesting: Cell<u32>,
    visits: Budget,
    long_terms: RefCell<FxHashMap<(Span, Option<NodeId>), TermRef>>,
}

impl<'a> Lowerer<'a> {
    pub fn new(tree: Tree<'a>, path: Arc<Path>) -> Self {
        Self {
            tree,
            path,
            wanted: None,
            lowered: RefCell::default(),
            variables: RefCell::default(),
            index: Index::new(tree),
            typedefs: OnceCell::new(),
            traps: FxHashSet::default(),
            nesting: Cell::new(0),
            visits: Budget::new(VISITS_PER_FILE + VISITS_PER_NODE * tree.nodes.count()),
            long_terms: RefCell::default(),
        }
    }

    pub fn with_traps(self, traps: FxHashSet<NodeId>) -> Self {
        Self { traps, ..self }
    }

    pub fn traps(&self) -> impl Iterator<Item = NodeId> {
        self.traps.iter().copied()
    }

    /// Lowers the exports and everything that they refer to.
    pub fn summarise(tree: Tree<'a>, path: Arc<Path>) -> Summary {
        let lowerer = Self { wanted: Some(RefCell::default()), ..Self::new(tree, path) };
        let exports = Arc::new(lowerer.exports());
        let registry_constants = lowerer.registry_constants();
        let next = || lowerer.wanted.as_ref().and_then(|wanted| wanted.borrow_mut().pop());
        while let Some(definition) = next() {
            lowerer.definition(definition);
        }
        Summary {
            exports,
            registry_constants,
            added_symbols: lowerer.added_symbols(),
            definitions: lowerer.lowered.into_inner(),
            path: lowerer.path,
        }
    }

    pub fn definition(&self, definition: Definition) -> Lowered {
        if let Some(lowered) = self.lowered.borrow().get(&definition) {
            return lowered.clone();
        }
        let inside = |node| Span::empty(self.tree.span(node).end - 1);
        let (term, at) = match definition {
            Definition::Node(node) => (self.node(node), self.tree.span(node)),
            Definition::Write(variable, node) => (self.write(variable, node), self.tree.span(node)),
            Definition::Settled(variable) => (self.settled(variable), self.declaration_span(variable)),
            Definition::Usage(variable) => (self.usage(variable), self.declaration_span(variable)),
            Definition::Type(variable) => (self.named_type(variable), self.declaration_span(variable)),
            Definition::Typedef(at) => (self.typedef(at), Span::default()),
            Definition::This(node) => (self.instance_of(node), self.tree.span(node)),
            Definition::Fields(node) => (self.constructor_fields(node), self.tree.span(node)),
            Definition::AssignedField(target) => (self.assigned_field(target), self.tree.span(target)),
            Definition::Signature(node) => (self.signature(node), inside(node)),
            Definition::Returns(node) => (self.returns(node), inside(node)),
            Definition::Guard(node, holds) => (self.guard(node, holds), inside(node)),
            Definition::Arguments(node, index) => (self.arguments(node, index), self.tree.span(node)),
            Definition::CommonJsExports => (self.commonjs_value(), Span::default()),
        };
        let lowered = Lowered { term, at };
        self.lowered.borrow_mut().insert(definition, lowered.clone());
        lowered
    }

    /// Remembers the term of a long expression, or without `node` of a long type.
    pub fn once_if_long(&self, span: Span, node: Option<NodeId>, lower: impl FnOnce() -> TermRef) -> TermRef {
        if span.size() < LONG_CODE {
            return lower();
        }
        let known = self.long_terms.borrow().get(&(span, node)).cloned();
        known.unwrap_or_else(|| {
            let term = lower();
            self.long_terms.borrow_mut().insert((span, node), term.clone());
            term
        })
    }

    fn defer(&self, definition: Definition) -> TermRef {
        if let Some(wanted) = &self.wanted {
            wanted.borrow_mut().push(definition);
        }
        Arc::new(Term::Defined(definition))
    }

    fn defer_node(&self, node: NodeId) -> TermRef {
        self.defer(Definition::Node(node))
    }

    /// Like [`Self::defer_node`], but a summary does not follow it into a function's body.
    fn defer_if_cheap(&self, node: NodeId) -> TermRef {
        if self.is_summarising() && !self.tree.runs_on_load(node) { Term::unknown() } else { self.defer_node(node) }
    }

    fn is_summarising(&self) -> bool {
        self.wanted.is_some()
    }

    pub fn site(&self, span: Span) -> Site {
        Site { file: self.path.clone(), span }
    }

    fn declaration_span(&self, variable: SymbolId) -> Span {
        self.tree.span(self.tree.model.symbol_declaration(variable))
    }

    fn nested(&self, lower: impl FnOnce() -> TermRef) -> TermRef {
        let nesting = self.nesting.get();
        if nesting >= MAX_NESTING {
            return Term::unknown();
        }
        self.nesting.set(nesting + 1);
        let term = lower();
        self.nesting.set(nesting);
        term
    }
}
