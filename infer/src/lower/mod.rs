//! Turns the parts of one file into [`Term`]s, each when it is first needed.

mod exports;
mod types;
mod values;

use std::{
    cell::{Cell, OnceCell, RefCell},
    path::Path,
    rc::Rc,
    sync::Arc,
};

use oxc_span::Span;
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

use self::values::variable::Variable;
pub(crate) use self::{exports::outline::outline, types::TypeScope};
use crate::{
    limits::{Budget, MAX_DEPTH},
    model::*,
    source::{Index, Tree, Typedefs},
};

/// Code of this many bytes is not lowered again for each question about it.
const LONG_CODE: u32 = 500;

/// The declaration file that a lone statement was taken from.
#[derive(Clone, Copy)]
pub(crate) struct Outer<'a> {
    pub outline: &'a Outline,
    pub part: &'a Part,
}

pub(crate) struct Lowerer<'a> {
    pub tree: Tree<'a>,
    pub path: Arc<Path>,
    outer: Option<Outer<'a>>,
    /// While a summary is built: the definitions that its terms refer to and that it still lacks.
    wanted: Option<RefCell<Vec<Definition>>>,
    lowered: RefCell<FxHashMap<Definition, Lowered>>,
    variables: RefCell<FxHashMap<SymbolId, Rc<Variable>>>,
    pub index: Index<'a>,
    typedefs: OnceCell<Typedefs<'a>>,
    /// The functions that are Proxy traps and receive a key.
    traps: FxHashSet<NodeId>,
    nesting: Cell<usize>,
    visits: Budget,
    long_terms: RefCell<FxHashMap<(Span, Option<NodeId>), TermRef>>,
}

impl<'a> Lowerer<'a> {
    pub fn new(tree: Tree<'a>, path: Arc<Path>) -> Self {
        Self {
            tree,
            path,
            outer: None,
            wanted: None,
            lowered: RefCell::default(),
            variables: RefCell::default(),
            index: Index::new(tree),
            typedefs: OnceCell::new(),
            traps: FxHashSet::default(),
            nesting: Cell::new(0),
            visits: Budget::for_file(tree.nodes.len()),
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
    pub fn summarise(tree: Tree<'a>, path: Arc<Path>, outer: Option<Outer<'a>>) -> Summary {
        let lowerer = Self { outer, wanted: Some(RefCell::default()), ..Self::new(tree, path) };
        let exports = Arc::new(lowerer.exports());
        let registry_constants = lowerer.registry_constants();
        let next = || lowerer.wanted.as_ref().and_then(|wanted| wanted.borrow_mut().pop());
        while let Some(definition) = next() {
            lowerer.definition(definition);
        }
        Summary {
            offset: lowerer.offset(),
            registry_constants,
            added_symbols: lowerer.index.added_to_symbol().iter().map(|&it| it.into()).collect(),
            definitions: lowerer.lowered.into_inner(),
            ..Summary::new(lowerer.path, exports)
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
            Definition::Effects(node) => (self.effects(node), inside(node)),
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
        Site { file: self.path.clone(), span: span.move_right(self.offset()) }
    }

    fn offset(&self) -> u32 {
        self.outer.map_or(0, |it| it.part.span.start)
    }

    /// The variable that a name means. What a lone statement declares may have more declarations in its file, so it
    /// is looked up there like any other name.
    fn local(&self, variable: Option<SymbolId>) -> Option<SymbolId> {
        variable.filter(|&it| self.outer.is_none() || !self.tree.is_top_level(it))
    }

    fn outer(&self, name: &str, meaning: Meaning) -> Option<TermRef> {
        self.outer.and_then(|it| it.outline.lookup(it.part.scope, name, meaning))
    }

    fn declaration_span(&self, variable: SymbolId) -> Span {
        self.tree.span(self.tree.scoping.symbol_declaration(variable))
    }

    fn nested(&self, lower: impl FnOnce() -> TermRef) -> TermRef {
        let nesting = self.nesting.get();
        if nesting >= MAX_DEPTH {
            return Term::unknown();
        }
        self.nesting.set(nesting + 1);
        let term = lower();
        self.nesting.set(nesting);
        term
    }
}
