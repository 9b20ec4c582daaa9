//! Variables and their uses, resolved for one spelling at a time.

use std::{cell::Ref, cmp::Reverse, ops::Range};

use oxc_ast::{AstKind, AstType};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{
    node::NodeId,
    symbol::{SymbolFlags, SymbolId},
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Model, Nodes, Reference,
    declaration::{Declaration, Scope},
    reference::Role,
    spelling,
};

#[derive(Default)]
pub(super) struct Variables {
    /// By node. Empty until a name is resolved.
    meanings: Vec<u32>,
    /// By the last node that has the spelling.
    names: FxHashMap<NodeId, Name>,
    variables: Vec<Variable>,
    declarations: Vec<Declaration>,
    references: Vec<Reference>,
    /// Scratch lists, kept for their memory.
    spellings: Vec<NodeId>,
    uses: Vec<(u32, Reference)>,
}

/// The meanings below the first variable's.
const UNRESOLVED: u32 = 0;
const GLOBAL: u32 = 1;
const FIRST_VARIABLE: u32 = 2;

#[derive(Clone, Default)]
struct Name {
    /// Outer ones first, and otherwise in source order.
    variables: Range<usize>,
    global_references: Range<usize>,
}

struct Variable {
    scope: Scope,
    /// The one of the same name that it hides.
    outer: Option<usize>,
    flags: SymbolFlags,
    is_written: bool,
    declarations: Range<usize>,
    references: Range<usize>,
}

impl Variables {
    /// Resolves the nodes in `self.spellings`, which are last first.
    fn resolve(&mut self, nodes: &Nodes<'_>) -> Name {
        if self.meanings.is_empty() {
            self.meanings = vec![UNRESOLVED; nodes.count()];
        }
        let variables = self.declare(nodes);
        let mut uses = std::mem::take(&mut self.uses);
        let mut begun = variables.start;
        for &node in self.spellings.iter().rev().filter(|&&it| nodes.is(it, AstType::IdentifierReference)) {
            while begun < variables.end && self.variables[begun].scope.extent.start <= node.index() {
                begun += 1;
            }
            let role = Role::of(nodes, node);
            let found = self
                .visible_of_begun(variables.start..begun, node)
                .find(|&at| role.can_mean(self.variables[at].flags) && !self.is_hidden_from_decorator(at, node, nodes));
            let meaning = found.map_or(GLOBAL, |at| at as u32 + FIRST_VARIABLE);
            uses.push((meaning, role.at(node, found.map(|at| self.variables[at].flags))));
        }
        uses.sort_by_key(|&(meaning, _)| meaning);
        let mut global_references = 0..0;
        for group in uses.chunk_by(|a, b| a.0 == b.0) {
            let references = self.references.len()..self.references.len() + group.len();
            for &(meaning, reference) in group {
                self.meanings[reference.node.index()] = meaning;
                self.references.push(reference);
            }
            match group[0].0.checked_sub(FIRST_VARIABLE).map(|at| &mut self.variables[at as usize]) {
                Some(it) => (it.references, it.is_written) = (references, group.iter().any(|it| it.1.is_write)),
                None => global_references = references,
            }
        }
        uses.clear();
        self.uses = uses;
        Name { variables, global_references }
    }

    fn declare(&mut self, nodes: &Nodes<'_>) -> Range<usize> {
        let (first_variable, mut next) = (self.variables.len(), self.declarations.len());
        self.declarations.extend(self.spellings.iter().rev().filter_map(|&name| Declaration::of(nodes, name)));
        let declarations = &mut self.declarations[next..];
        hoist_functions(declarations, nodes);
        declarations.sort_by_key(|it| it.scope.owner);
        for merged in declarations.chunk_by(|a, b| a.scope.owner == b.scope.owner) {
            self.variables.push(Variable {
                scope: merged[0].scope.clone(),
                outer: None,
                flags: merged.iter().map(|it| it.flags).collect(),
                is_written: false,
                declarations: next..next + merged.len(),
                references: 0..0,
            });
            next += merged.len();
        }
        self.variables[first_variable..].sort_by_key(|it| (it.scope.extent.start, Reverse(it.scope.extent.end)));
        for at in first_variable..self.variables.len() {
            let start = NodeId::from_usize(self.variables[at].scope.extent.start);
            let outer = self.visible_of_begun(first_variable..at, start).next();
            self.variables[at].outer = outer;
            for declaration in &self.declarations[self.variables[at].declarations.clone()] {
                self.meanings[declaration.name.index()] = at as u32 + FIRST_VARIABLE;
            }
        }
        first_variable..self.variables.len()
    }

    /// Those of one name's variables that are in scope at `node`, innermost first.
    fn visible(&self, variables: Range<usize>, node: NodeId) -> impl Iterator<Item = usize> {
        let begun = self.variables[variables.clone()].partition_point(|it| it.scope.extent.start <= node.index());
        self.visible_of_begun(variables.start..variables.start + begun, node)
    }

    /// The same, given those whose scope starts no later than `node`.
    #[inline]
    fn visible_of_begun(&self, mut begun: Range<usize>, node: NodeId) -> impl Iterator<Item = usize> {
        let outwards = std::iter::successors(begun.next_back(), |&at| self.variables[at].outer);
        outwards.filter(move |&at| node.index() < self.variables[at].scope.extent.end)
    }

    /// In `constructor(@Inject(logger) logger)` the decorator runs outside the constructor.
    fn is_hidden_from_decorator(&self, variable: usize, node: NodeId, nodes: &Nodes<'_>) -> bool {
        if !nodes.has_decorators {
            return false;
        }
        let list = nodes.parent_id(self.declarations[self.variables[variable].declarations.start].node);
        matches!(nodes.kind(list), AstKind::FormalParameters(_))
            && nodes.extent(list).contains(&node.index())
            && nodes
                .ancestor_ids(node)
                .take_while(|&it| it != list)
                .any(|it| matches!(nodes.kind(it), AstKind::Decorator(_)))
    }
}

/// A function leaves its block only if the name is still free outside.
fn hoist_functions(declarations: &mut [Declaration], nodes: &Nodes<'_>) {
    if declarations.iter().all(|it| it.sloppy_scope(nodes).is_none()) {
        return;
    }
    let mut taken = FxHashSet::default();
    for declaration in declarations {
        if let Some(wider) = declaration.sloppy_scope(nodes).filter(|it| !taken.contains(&it.owner)) {
            declaration.scope = wider;
        }
        taken.insert(declaration.scope.owner);
    }
}

impl<'a> Model<'a> {
    fn name(&self, name: &str) -> Name {
        let mut spellings = self.variable_names(name);
        let Some(last) = spellings.next() else { return Name::default() };
        let variables = &mut *self.variables.borrow_mut();
        if let Some(known) = variables.names.get(&last) {
            return known.clone();
        }
        variables.spellings.clear();
        variables.spellings.extend(std::iter::once(last).chain(spellings));
        let resolved = variables.resolve(&self.nodes);
        variables.names.insert(last, resolved.clone());
        resolved
    }

    /// The variable that an identifier declares or uses.
    #[inline]
    pub fn variable_at(&self, identifier: NodeId) -> Option<SymbolId> {
        let meaning = || self.variables.borrow().meanings.get(identifier.index()).copied().unwrap_or(UNRESOLVED);
        if meaning() == UNRESOLVED {
            self.name(spelling(self.nodes.kind(identifier))?);
        }
        meaning().checked_sub(FIRST_VARIABLE).map(|at| SymbolId::from_usize(at as usize))
    }

    /// What `name` means at `node`, as a value or as a type.
    pub fn lookup(&self, name: &str, node: NodeId) -> Option<SymbolId> {
        let named = self.name(name).variables;
        self.variables.borrow().visible(named, node).next().map(SymbolId::from_usize)
    }

    /// The uses of `name` that no declaration in the file explains, in source order.
    pub fn global_references(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        self.name(name).global_references.map(|at| self.variables.borrow().references[at].node)
    }

    #[inline]
    fn variable(&self, id: SymbolId) -> Ref<'_, Variable> {
        Ref::map(self.variables.borrow(), |it| &it.variables[id.index()])
    }

    /// In source order.
    #[inline]
    pub fn references(&self, id: SymbolId) -> impl ExactSizeIterator<Item = Reference> + Clone + use<'_, 'a> {
        self.variable(id).references.clone().map(|at| self.variables.borrow().references[at])
    }

    /// The node of the name and of what declares it, for each declaration in source order.
    #[inline]
    pub fn declared_names(&self, id: SymbolId) -> impl ExactSizeIterator<Item = (NodeId, NodeId)> + use<'_, 'a> {
        self.variable(id).declarations.clone().map(|at| self.declared_at(at))
    }

    #[inline]
    fn declared_at(&self, at: usize) -> (NodeId, NodeId) {
        let declaration = &self.variables.borrow().declarations[at];
        (declaration.name, declaration.node)
    }

    pub fn symbol_declarations(&self, id: SymbolId) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        self.declared_names(id).map(|(_, node)| node)
    }

    #[inline]
    pub fn symbol_declaration(&self, id: SymbolId) -> NodeId {
        self.declared_at(self.variable(id).declarations.start).1
    }

    fn first_name(&self, id: SymbolId) -> AstKind<'a> {
        self.nodes.kind(self.declared_at(self.variable(id).declarations.start).0)
    }

    pub fn symbol_name(&self, id: SymbolId) -> &'a str {
        spelling(self.first_name(id)).unwrap_or_default()
    }

    pub fn symbol_span(&self, id: SymbolId) -> Span {
        self.first_name(id).span()
    }

    #[inline]
    pub fn symbol_flags(&self, id: SymbolId) -> SymbolFlags {
        self.variable(id).flags
    }

    #[inline]
    pub fn is_redeclared(&self, id: SymbolId) -> bool {
        self.variable(id).declarations.len() > 1
    }

    /// An assignment to a constant throws, and so does not count.
    #[inline]
    pub fn is_mutated(&self, id: SymbolId) -> bool {
        let variable = self.variable(id);
        variable.is_written && !variable.flags.is_const_variable()
    }

    #[inline]
    pub fn is_top_level(&self, id: SymbolId) -> bool {
        self.variable(id).scope.owner == NodeId::ROOT
    }
}
